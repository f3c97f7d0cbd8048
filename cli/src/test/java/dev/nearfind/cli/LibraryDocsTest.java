package dev.nearfind.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs the examples in the library's page, and compares what they print. */
class LibraryDocsTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\n(.*?)```\n\n```text\n(.*?)```", Pattern.DOTALL);

  private static final String PROGRAM =
      """
      import dev.nearfind.*;
      import dev.nearfind.index.*;
      import dev.nearfind.search.*;
      import java.nio.file.Path;
      import java.util.List;

      public class Example {
        public static void run(Path here, java.io.PrintStream out) throws Exception {
          BODY
        }
      }
      """;

  static Stream<Arguments> examples() throws IOException {
    return EXAMPLE
        .matcher(Files.readString(Path.of("../docs/library.md")))
        .results()
        .map(example -> Arguments.of(example.group(1), example.group(2)));
  }

  @ParameterizedTest(name = "example {index}")
  @MethodSource("examples")
  void anExamplePrintsWhatThePageSays(String code, String expected, @TempDir Path folder)
      throws Exception {
    String body = code.replace("System.out", "out").replace("Path.of(", "here.resolve(");
    Path source = Files.writeString(folder.resolve("Example.java"), PROGRAM.replace("BODY", body));
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, printed, printed, "-proc:none", source.toString());
    assertThat(status).as(printed.toString(UTF_8)).isZero();

    printed.reset();
    try (var loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Example")
          .getMethod("run", Path.class, PrintStream.class)
          .invoke(null, folder, new PrintStream(printed, /* autoFlush= */ true, UTF_8));
    }
    assertThat(printed.toString(UTF_8)).isEqualToNormalizingNewlines(expected);
  }
}
