package dev.nearfind.cli.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.RandomAccessInput;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OneSearchDirectoryTest {
  @ParameterizedTest
  @ValueSource(ints = {3000, 100_000})
  void slicesAndClonesReadWhatLucenesOwnDirectoryReads(int size, @TempDir Path folder)
      throws IOException {
    byte[] content = new byte[size];
    new Random(size).nextBytes(content);
    Files.write(folder.resolve("file"), content);
    try (Directory ours = new OneSearchDirectory(folder);
        Directory lucenes = new NIOFSDirectory(folder)) {
      assertThat(wander(ours)).isEqualTo(wander(lucenes));
    }
  }

  private static List<Object> wander(Directory directory) throws IOException {
    Random random = new Random(1);
    List<Object> read = new ArrayList<>();
    try (IndexInput file = directory.openInput("file", IOContext.DEFAULT)) {
      IndexInput in =
          file.slice("outer", 7, file.length() - 20).slice("inner", 5, file.length() - 30);
      for (int round = 0; round < 50; round++) {
        in.seek(random.nextLong(in.length() - 60));
        int[] ints = new int[5];
        long[] longs = new long[5];
        in.readInts(ints, 1, 3);
        in.readLongs(longs, 2, 3);
        read.addAll(List.of(Arrays.toString(ints), Arrays.toString(longs)));
        IndexInput clone = in.clone();
        read.addAll(
            List.of(
                in.readByte(),
                in.readShort(),
                in.readInt(),
                in.readLong(),
                clone.readLong(),
                clone.getFilePointer()));
        clone.close();
        long at = random.nextLong(in.length() / 2);
        RandomAccessInput rest = in.randomAccessSlice(at, in.length() - at);
        read.addAll(
            List.of(rest.readByte(3), rest.readShort(3), rest.readInt(3), rest.readLong(3)));
        byte[] block = new byte[100 + random.nextInt(900)];
        for (long next = 0;
            next < Math.min(rest.length() - block.length, 8000);
            next += block.length - 1) {
          rest.readBytes(next, block, 1, block.length - 1);
          read.add(Arrays.hashCode(block));
        }
      }
    }
    return read;
  }
}
