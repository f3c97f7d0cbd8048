package dev.nearfind.match.exact;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.util.collect.PackedByteStrings;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The choices that change no result, and without which the tuned matchers would only be slow. */
class TuningTest {
  private final Random random = new Random(11);

  private String[] words(int count, int length) {
    return Stream.generate(() -> ExactMatchersTest.noise(random, "etaoinshrdlu", length))
        .distinct()
        .limit(count)
        .toArray(String[]::new);
  }

  private static int[] all(PackedByteStrings needles) {
    return IntStream.range(0, needles.size()).toArray();
  }

  private static FingerprintLayout choose(String... words) {
    PackedByteStrings needles = TextbookTest.needles(words);
    return FingerprintLayout.choose(needles, all(needles));
  }

  private static boolean shareAPass(String[] some, String... more) {
    PackedByteStrings needles =
        TextbookTest.needles(
            Stream.concat(Stream.of(some), Stream.of(more)).toArray(String[]::new));
    return PackedRabinKarp.suits(needles, all(needles));
  }

  @Test
  void aProbeComparesTheRarestBytesAndMoreOfThemInASmallAlphabet() {
    RareBytes word = new RareBytes("eeQeeZeeJee".getBytes(UTF_8));
    assertThat(Arrays.copyOf(word.offsets, 3)).containsExactlyInAnyOrder(2, 5, 8);
    assertThat(word.six).isFalse();
    assertThat(Arrays.copyOf(new RareBytes("QeeQeZJeeeeX".getBytes(UTF_8)).offsets, 3))
        .as("neither a repeat nor a neighbour")
        .containsExactly(0, 5, 11);
    RareBytes bases = new RareBytes("gattac".getBytes(UTF_8));
    assertThat(bases.offsets).containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5);
    assertThat(bases.six).isTrue();
    assertThat(new RareBytes("gat".getBytes(UTF_8)).six).isFalse();
  }

  @Test
  void moreNeedlesGetWiderFingerprintsAndLongerOnesALongerStride() {
    assertThat(choose(words(10, 8))).isEqualTo(new FingerprintLayout(4, 5));
    assertThat(choose(words(1000, 8))).isEqualTo(new FingerprintLayout(6, 3));
    assertThat(choose(words(1000, 30))).isEqualTo(new FingerprintLayout(8, 8));
    assertThat(choose(words(100_000, 30))).isEqualTo(new FingerprintLayout(8, 2));
    assertThat(choose("gattacagattacagattacagattaca", "ccgattacagattacagattacagattaca"))
        .isEqualTo(new FingerprintLayout(8, 8));
  }

  @Test
  void aShortNeedleSharesAPassOnlyWithFewOthers() {
    assertThat(shareAPass(words(1000, 12), "quizzing")).isTrue();
    assertThat(shareAPass(words(5, 12), "qua")).isTrue();
    assertThat(shareAPass(words(1000, 12), "qua")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 90})
  void fingerprintsAreTakenWhereTheNeedlesDiffer(int repeats) {
    String shared = "platform_device_".repeat(repeats);
    PackedByteStrings needles =
        TextbookTest.needles(
            Stream.of(words(200, 4)).map(end -> shared + end).toArray(String[]::new));
    assertThat(IntStream.of(new FingerprintLayout(4, 2).anchors(needles, all(needles))))
        .allMatch(anchor -> anchor >= shared.length() - 3);
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 1", "5, 3, 500", "8, 1, 20000", "12, 2, 500"})
  void aFilterPassesItsFingerprintsAndFewOthers(int width, int stride, int count) {
    byte[] text =
        ExactMatchersTest.noise(random, "etaoinshrdlu", 64 * 300 * stride + 16).getBytes(UTF_8);
    for (int at = 0; width > 8 && at < text.length - 16; at += 16) {
      Arrays.fill(text, at, at + 8, (byte) 'e'); // So that only the second word tells them apart.
    }
    FingerprintLayout prints = new FingerprintLayout(width, stride);
    FingerprintFilter filter = FingerprintFilter.of(prints, count);
    PackedByteStrings others = TextbookTest.needles(words(count, 16));
    IntStream.range(1, count).forEach(i -> filter.add(others.bytes(), others.start(i)));
    filter.add(text, 0);
    assertThat(filter.sift(text, 0)).isNegative();
    assertThat(filter.passes(prints.hash(text, 0))).isEqualTo(1);
    assertThat(
            IntStream.range(0, 300)
                .map(i -> Long.bitCount(filter.sift(text, 64 * i * stride)))
                .sum())
        .isLessThan(64 * 300 / 25);
    assertThat(
            IntStream.range(0, 1000)
                .mapToLong(i -> prints.hash(text, 16 * i) >>> 48)
                .distinct()
                .count())
        .isGreaterThan(width == 2 ? 100 : 800);
  }
}
