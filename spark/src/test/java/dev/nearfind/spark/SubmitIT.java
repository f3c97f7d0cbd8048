package dev.nearfind.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the packaged jar through spark-submit. */
class SubmitIT {
  private static final Path TARGET = Path.of("target").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void runsOnTwoExecutorsWithATaskThatFailsOnce() throws Exception {
    String output =
        run(
            """
            spark-submit --master 'local-cluster[2,1,1024]' \\
              --conf spark.scheduler.minRegisteredResourcesRatio=1 --conf spark.cores.max=2 \\
              --conf spark.scheduler.maxRegisteredResourcesWaitingTime=5m \\
              --conf spark.locality.wait=5m \\
              --conf spark.serializer=org.apache.spark.serializer.KryoSerializer \\
              --conf spark.hadoop.fs.remote.impl=dev.nearfind.spark.RemoteFileSystem \\
              --jars "$TESTS_JAR" --class dev.nearfind.spark.ClusterDriver \\
              spark/target/nearfind-spark.jar "$PWD"
            """);
    assertThat(output.lines())
        .containsExactly(
            "other processes: 2",
            "scan agrees: true",
            "compiled: {0=1, 1=1}",
            "a task failed: true",
            "search agrees: true",
            "search agrees: true",
            "fetched: 4");
  }

  @Test
  void runsTheCommandsOfTheManual() throws Exception {
    Files.createDirectory(folder.resolve("notes"));
    Files.writeString(folder.resolve("notes/a.txt"), "a garble b\n");
    Files.writeString(folder.resolve("names.txt"), "Raskolnikov\nSvidrigailov\n");
    Files.writeString(folder.resolve("pages.jsonl"), "{\"url\":\"p1\",\"body\":\"RASKOLNIKOF\"}\n");
    String manual = Files.readString(Path.of("../docs/spark.md"));
    List<String> outputs = new ArrayList<>();
    for (var block = Pattern.compile("(?s)```sh\n(spark-submit .*?)```").matcher(manual);
        block.find(); ) {
      outputs.add(run(block.group(1)));
    }
    assertThat(outputs).hasSize(3);
    assertThat(outputs.getFirst()).contains("garble");
    assertThat(manual).contains("```json\n" + outputs.getFirst() + "```");
    File[] parts =
        folder.resolve("matches").toFile().listFiles((in, name) -> name.endsWith("json"));
    assertThat(parts).singleElement().satisfies(part -> assertThat(part).content().contains("p1"));
  }

  @Test
  void holdsLuceneWholeAndNothingThatSparkBrings() throws IOException {
    try (JarFile jar = new JarFile(TARGET.resolve("nearfind-spark.jar").toFile())) {
      assertThat(jar.isMultiRelease()).isTrue();
      assertThat(jar.stream().map(JarEntry::getName))
          .contains("META-INF/LICENSE.txt", "META-INF/NOTICE.txt");
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .allMatch(
              name ->
                  name.matches("(META-INF/versions/\\d+/)?(dev/nearfind|org/apache/lucene)/.*"));
      assertThat(
              jar.getInputStream(jar.getEntry("META-INF/services/org.apache.lucene.codecs.Codec")))
          .asString(UTF_8)
          .contains("org.apache.lucene.codecs.", "org.apache.lucene.backward_codecs.");
    }
  }

  /** Runs a command in a folder that has the jar where the root of the project has it. */
  private String run(String command) throws IOException, InterruptedException {
    if (Files.notExists(folder.resolve("spark"))) {
      Path target = Files.createDirectories(folder.resolve("spark/target"));
      Files.copy(TARGET.resolve("nearfind-spark.jar"), target.resolve("nearfind-spark.jar"));
    }
    Path out = folder.resolve("out");
    Path errors = folder.resolve("errors");
    ProcessBuilder shell =
        new ProcessBuilder("bash", "-c", command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(errors.toFile());
    shell.environment().put("PATH", TARGET.resolve("spark-home/bin") + ":" + System.getenv("PATH"));
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    shell.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1");
    shell.environment().put("TESTS_JAR", System.getProperty("tests.jar"));
    Process process = shell.start();
    try {
      assertThat(process.waitFor(10, MINUTES)).as("spark-submit ends").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(errors)).isZero();
    return Files.readString(out);
  }
}
