package dev.nearfind.cli.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Environment;
import dev.nearfind.cli.console.ProcessContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The large files here are sparse, and are never read. */
class WorkEstimatorTest {
  private static final long MB = 1_000_000;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "search, 1600, 0, true, false",
    "search, 1600, 24000, true, true",
    "search, 1600, 24000, false, false",
    "search, 1600, 400000, false, false",
    "search, 1600, 1000000, false, true",
    "search, 1, 24000, true, false",
    "search, 180, 21000, true, true",
    "scan, 50, 0, true, false",
    "scan, 75, 21000, true, true",
    "scan, 1300, 0, false, false",
    "scan, 10000, 0, false, true"
  })
  void judgesByPatternsErrorsAndSize(
      String command, long megabytes, long listBytes, boolean errors, boolean isLong)
      throws IOException {
    createFile("data/file", megabytes * MB);
    createFile("list", listBytes);
    List<Path> data = List.of(Path.of("data"));
    Workload workload =
        command.equals("scan")
            ? workload(errors, data, null)
            : workload(errors, List.of(), data.getFirst());

    assertThat(WorkEstimator.isLong(workload)).isEqualTo(isLong);
  }

  @Test
  void theFirstIndexingOfALargeCorpusIsLong() throws IOException {
    createFile("data/file", 100 * MB);
    Workload workload = workload(false, List.of(Path.of("data")), Path.of("index"));
    assertThat(WorkEstimator.isLong(workload)).isTrue();

    Files.createDirectory(folder.resolve("index"));
    assertThat(WorkEstimator.isLong(workload)).isFalse();
  }

  @Test
  void aSampleIsScaledToTheWholeTreeAndSkipsHiddenFilesAndLinks() throws IOException {
    for (int i = 0; i < 1500; i++) {
      createFile("tree/" + i % 30 + "/" + i, 1000);
    }
    createFile("tree/.git/pack", 1000 * MB);
    Files.createSymbolicLink(folder.resolve("tree/loop"), folder.resolve("tree"));

    assertThat(TreeSizeSampler.estimate(List.of(folder.resolve("tree").toFile()), 10))
        .isEqualTo(1500 * 1010);
  }

  private Workload workload(boolean errors, List<Path> paths, Path index) {
    OutputStream discarded = OutputStream.nullOutputStream();
    ProcessContext process =
        new ProcessContext(
            InputStream.nullInputStream(),
            discarded,
            discarded,
            Environment.of(folder, Map.of()),
            Set.of());
    return new Workload(
        process,
        List.of("marble"),
        List.of(Path.of("list")),
        List.of(),
        errors,
        /* seeksNames= */ false,
        paths,
        index);
  }

  private void createFile(String name, long size) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.setLength(size);
    }
  }
}
