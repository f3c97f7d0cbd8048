package dev.nearfind.store.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.IndexException;
import dev.nearfind.store.write.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexFailuresTest {
  @Test
  void anUnexpectedExceptionIsCalledDamageOnlyIfAChecksumIsWrong(@TempDir Path folder)
      throws IOException {
    try (Directory directory = FSDirectory.open(folder)) {
      IndexLocation location = IndexLocation.of(directory);
      try (StoreWriter store = StoreWriter.open(location, BlockLayout.STANDARD)) {
        store.commit();
      }
      Exception unexpected = new ArrayIndexOutOfBoundsException("index 7");
      assertThat(location.explain(unexpected))
          .isNotInstanceOf(IndexException.class)
          .hasMessageContainingAll("internal error", "files are sound", "index 7")
          .hasMessageNotContaining("delete");

      Path commit = folder.resolve("segments_1");
      byte[] bytes = Files.readAllBytes(commit);
      bytes[bytes.length - 1] ^= 1;
      Files.write(commit, bytes);
      assertThat(location.explain(unexpected))
          .isInstanceOf(IndexException.class)
          .hasMessageContainingAll("is damaged", "index 7", "delete it and index again");
    }
  }
}
