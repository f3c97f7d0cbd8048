package dev.nearfind.lucene;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the example in the manual, and compares what it prints. */
class LuceneDocsTest {
  private static final String PROGRAM =
      """
      import dev.nearfind.lucene.*;
      import org.apache.lucene.document.*;
      import org.apache.lucene.index.*;
      import org.apache.lucene.search.*;
      import org.apache.lucene.search.uhighlight.*;
      public class Example {
        public static void run(IndexWriter writer, java.io.PrintStream out) throws Exception {
          BODY
        }
      }
      """;

  private static String block(String language) throws IOException {
    return Files.readString(Path.of("../docs/lucene.md"))
        .split("```" + language + "\n", 2)[1]
        .split("```", 2)[0];
  }

  @Test
  void theExamplePrintsWhatThePageSays(@TempDir Path folder) throws Exception {
    Path source = folder.resolve("Example.java");
    Files.writeString(source, PROGRAM.replace("BODY", block("java").replace("System.out", "out")));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();

    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    URL[] path = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, GramField.class.getClassLoader());
        IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), new IndexWriterConfig())) {
      loader
          .loadClass("Example")
          .getMethod("run", IndexWriter.class, PrintStream.class)
          .invoke(null, writer, new PrintStream(printed, /* autoFlush= */ true, UTF_8));
    }
    assertThat(printed.toString(UTF_8)).isEqualToNormalizingNewlines(block("text"));
  }
}
