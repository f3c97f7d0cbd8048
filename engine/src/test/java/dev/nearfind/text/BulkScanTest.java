package dev.nearfind.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BulkScanTest {
  private static final int LENGTH = 700;

  @Test
  void neverSkipsAByteThatItSeeksAndStopsNearIt() {
    BulkScan scan = BulkScan.BEST;
    for (int at = 3; at < LENGTH; at++) {
      int earliest = Math.min(at, scan.bulkEnd(3, LENGTH)) - 256;
      for (byte stop : new byte[] {'\r', (byte) 0x80, (byte) 0xFF}) {
        assertThat(scan.skipAscii(with(stop, at), 3, LENGTH, (byte) '\r')).isBetween(earliest, at);
      }
      for (byte stop : new byte[] {0, 0x1B}) {
        assertThat(scan.skipAllBut(with(stop, at), 3, LENGTH, (byte) 0, (byte) 0x1B))
            .isBetween(earliest, at);
      }
      assertThat(Utf8.isAscii(with((byte) 0xC3, at), 3, LENGTH)).isFalse();
      assertThat(Utf8.isAscii(with((byte) 0xC3, at), 3, at)).isTrue();
    }
  }

  @Test
  void countsTheLineBreaksOfAnyRange() {
    Random random = new Random(1);
    byte[] text = new byte[3 * LENGTH];
    for (int at = 0; at < text.length; at++) {
      text[at] = (byte) (random.nextInt(4) == 0 ? '\n' : random.nextInt());
    }
    for (int round = 0; round < 300; round++) {
      int from = random.nextInt(LENGTH);
      int to = random.nextInt(from, text.length + 1);
      assertThat(LineBreaks.countBreaks(text, from, to))
          .isEqualTo(IntStream.range(from, to).filter(at -> text[at] == '\n').count());
    }
  }

  private static byte[] with(byte value, int at) {
    byte[] text = new byte[LENGTH];
    Arrays.fill(text, (byte) 'a');
    text[at] = value;
    return text;
  }
}
