package dev.nearfind.store.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.apache.lucene.util.BytesRef;
import org.junit.jupiter.api.Test;

class PackedBasesTest {
  private final Random random = new Random(3);
  private final byte[] buffer = new byte[4096];

  private String noise(String alphabet, int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
    return text.toString();
  }

  /** Checks that a text comes back as it was, and returns its stored size ÷ its own. */
  private double store(String text) throws IOException {
    byte[] utf8 = Utf8.encode("x" + text + "x");
    byte[] value =
        new Block(5, 0, null, null, TextPosition.START, true, utf8, 1, utf8.length - 1)
            .encode(new ValueEncoder(), 1, 2);
    Block block = Block.decode(new BytesRef(value), 1, 2, buffer);
    assertThat(Utf8.decode(block.bytes(), block.from(), block.to())).isEqualTo(text);
    assertThat(block.text()).isEqualTo(5);
    assertThat(block.last()).isTrue();
    return value.length / (utf8.length - 2.0);
  }

  @Test
  void anyMixOfBasesAndOtherTextComesBackAsItWas() throws IOException {
    List<String> rare = List.of("acgt", "N", "n", "\n", "\0", "RYU!\u0001", "é東\u00E1\u00C1");
    int packed = 0;
    for (int round = 0; round < 3000; round++) {
      StringBuilder text = new StringBuilder();
      for (int parts = 1 + random.nextInt(6); parts > 0; parts--) {
        text.append(noise("ACGT", random.nextInt(90)));
        text.append(
            noise(rare.get(random.nextInt(rare.size())), random.nextInt(4) * random.nextInt(8)));
      }
      packed += store(text.toString()) < 1 ? 1 : 0;
    }
    assertThat(packed).isBetween(1000, 2900);
  }

  @Test
  void sequencesTakeLittleMoreThanTwoBitsABase() throws IOException {
    assertThat(store(noise("ACGT", 3072))).isLessThan(0.26);
    assertThat(store(noise("acgt", 1000) + "N".repeat(1000) + noise("ACGT", 1000)))
        .isLessThan(0.26);
    assertThat(store(noise("ACGT", 3000).replaceAll(".{60}", "$0\n"))).isLessThan(0.31);
  }

  @Test
  void textThatPackingWouldEnlargeIsStoredAsItIs() throws IOException {
    assertThat(store(noise("ACGTacgt", 3000))).isBetween(1.0, 1.01);
    assertThat(store("the cat sat on the mat ".repeat(100))).isBetween(1.0, 1.01);
  }
}
