package dev.nearfind.match.exact;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.util.collect.PackedByteStrings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the matchers to {@link String#startsWith}, on sets that the queries of other tests are too
 * small for.
 */
class ExactMatchersTest {
  static String noise(Random random, String alphabet, int length) {
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
    return text.toString();
  }

  private static void check(ExactMatcher matcher, String[] needles, String text, int from, int to) {
    List<Long> expected = new ArrayList<>();
    for (int needle = 0; needle < needles.length; needle++) {
      for (int at = from; at + needles[needle].length() <= to; at++) {
        if (text.startsWith(needles[needle], at)) {
          expected.add((long) needle << 32 | at);
        }
      }
    }
    List<Long> found = new ArrayList<>();
    matcher.find(
        text.getBytes(UTF_8), from, to, (needle, at) -> found.add((long) needle << 32 | at));
    Collections.sort(found);
    assertThat(found).as("%s", matcher).isEqualTo(expected);
  }

  private static PackedRabinKarp onWords(String[] needles) {
    return new PackedRabinKarp(
        TextbookTest.needles(needles), IntStream.range(0, needles.length).toArray());
  }

  @Test
  void manyNeedlesOfMixedLengthsWithinAnyRange() {
    Random random = new Random(2);
    for (int round = 0; round < 300; round++) {
      String alphabet = List.of("ab", "acgt", "\0\1", "etaoin shrdlu").get(round % 4);
      String text = noise(random, alphabet, 200 + random.nextInt(1500));
      int shortest = 1 + random.nextInt(30);
      int spread = 1 + random.nextInt(90);
      String[] needles =
          random
              .ints(1 + random.nextInt(60), 0, text.length())
              .mapToObj(at -> (text + text).substring(at, at + shortest + random.nextInt(spread)))
              .map(
                  needle ->
                      random.nextInt(3) > 0
                          ? needle
                          : new StringBuilder(needle)
                              .insert(random.nextInt(needle.length()), 'a')
                              .toString())
              .distinct()
              .toArray(String[]::new);
      PackedByteStrings packed = TextbookTest.needles(needles);
      int from = random.nextInt(20);
      int to = text.length() - random.nextInt(3) * random.nextInt(20);
      for (ExactMatcher matcher :
          List.of(
              new Naive(packed),
              new RabinKarp(packed),
              new RabinKarp(packed, 256, 13),
              new Automaton(packed),
              new Automaton(packed, 0),
              onWords(needles))) {
        check(matcher, needles, text, from, to);
      }
    }
  }

  @Test
  void theEscapeFromPeriodicNeedlesLosesAndRepeatsNothing() {
    String[] needles = {
      "a".repeat(300),
      "a".repeat(200) + "b" + "a".repeat(200),
      "b" + "a".repeat(150),
      "a".repeat(99) + "b"
    };
    for (int run = 400; run < 420; run++) {
      String text = ("a".repeat(run) + "b").repeat(6);
      PackedRabinKarp matcher = onWords(needles);
      check(matcher, needles, text, 0, text.length());
      assertThat(matcher.hasFallenBack()).isTrue();
    }
    // With a stride of one, an occurrence has its fingerprint at the very place of the escape.
    String[] uneven = {"a".repeat(300), "b"};
    check(onWords(uneven), uneven, "a".repeat(900), 0, 900);
  }

  @Test
  void aNeedleThatEndsTheTextIsFoundWhereverTheLastBatchStarts() {
    String[] needles = {"fig", "fog"};
    for (int length = 0; length < 140; length++) {
      check(onWords(needles), needles, ".".repeat(length) + "fig", 0, length + 3);
    }
  }

  @Test
  void needlesTooLongForTheirEntriesAreFoundWithNoEscape() {
    String text = noise(new Random(5), "abcdefgh", 3000);
    String[] needles =
        IntStream.of(254, 255, 256, 700)
            .mapToObj(n -> text.substring(3000 - n))
            .toArray(String[]::new);
    PackedRabinKarp matcher = onWords(needles);
    check(matcher, needles, text + text, 0, 5999);
    assertThat(matcher.hasFallenBack()).isFalse();
  }

  @Test
  void theProbesAgreeAtEveryLengthAroundTheVectorWidth() {
    Random random = new Random(3);
    for (int length = 0; length < 200; length++) {
      for (String alphabet : List.of("ab", "acgt", "abcdefgh")) {
        String needle = noise(random, alphabet, 1 + random.nextInt(8));
        String text = noise(random, alphabet, length) + needle;
        byte[] bytes = needle.getBytes(UTF_8);
        Prefilter scalar = new SwarPrefilter(new RareBytes(bytes));
        Prefilter vector = Prefilter.of(bytes, true);
        for (int from = 0; from <= length; from++) {
          int next = scalar.next(text.getBytes(UTF_8), from, length);
          assertThat(next)
              .isBetween(from, text.indexOf(needle, from))
              .isEqualTo(vector.next(text.getBytes(UTF_8), from, length));
        }
        for (Prefilter probe : List.of(scalar, vector, Prefilter.NONE)) {
          check(new BoyerMoore(0, bytes, probe), new String[] {needle}, text, 0, text.length());
          check(
              new KnuthMorrisPratt(0, bytes, probe),
              new String[] {needle},
              text,
              0,
              text.length() - length % 2);
        }
      }
    }
  }

  @Test
  void skippingPassesNoOccurrence() {
    Random random = new Random(4);
    for (int round = 0; round < 2000; round++) {
      String alphabet = List.of("ab", "abcd", "abcdefghijkl").get(round % 3);
      String needle = noise(random, alphabet, 3 + random.nextInt(40));
      String text =
          noise(random, alphabet, random.nextInt(90))
              + needle
              + needle.substring(random.nextInt(needle.length()))
              + needle;
      byte[] bytes = needle.getBytes(UTF_8);
      check(
          new BoyerMoore(0, bytes, new HorspoolPrefilter(bytes)),
          new String[] {needle},
          text,
          random.nextInt(4),
          text.length() - random.nextInt(2));
    }
  }

  @Test
  void onlyLongNeedlesOfALargeAlphabetAreSkippedFor() {
    assertThat(
            Stream.of("Torvald", "Torval", "gattacagattaca", "Достоевский")
                .filter(needle -> HorspoolPrefilter.suits(needle.getBytes(UTF_8))))
        .containsExactly("Torvald");
  }

  @Test
  void aProbeLeapsToTheOnlyOccurrence() {
    for (String needle : List.of("q", "Torvalds", "gattaca")) {
      for (int at = 0; at < 150; at++) {
        byte[] text = (".".repeat(at) + needle + ".".repeat(150 - at)).getBytes(UTF_8);
        assertThat(Prefilter.of(needle.getBytes(UTF_8), false).next(text, 0, 150)).isEqualTo(at);
        assertThat(Prefilter.of(needle.getBytes(UTF_8), true).next(text, 0, 150)).isEqualTo(at);
        assertThat(Prefilter.of(needle.getBytes(UTF_8), true).next(text, at + 1, 150))
            .isGreaterThan(150);
      }
    }
  }
}
