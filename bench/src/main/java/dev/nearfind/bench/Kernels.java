package dev.nearfind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nearfind.match.edit.CharacterClasses;
import dev.nearfind.match.edit.EditDistance;
import dev.nearfind.match.exact.Automaton;
import dev.nearfind.match.exact.BoyerMoore;
import dev.nearfind.match.exact.ExactMatcher;
import dev.nearfind.match.exact.KnuthMorrisPratt;
import dev.nearfind.match.exact.PackedRabinKarp;
import dev.nearfind.match.exact.Prefilter;
import dev.nearfind.match.exact.RabinKarp;
import dev.nearfind.store.format.GramExtractor;
import dev.nearfind.store.format.GramList;
import dev.nearfind.text.unicode.FoldableCharacters;
import dev.nearfind.text.unicode.FoldedText;
import dev.nearfind.text.unicode.Folding;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The inner loops, each over one megabyte of the dictionary: the score is megabytes a second. */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class Kernels {
  private static final byte[] WORD = "constellation".getBytes(UTF_8);

  private static final byte[] SHORT_WORD = "comet".getBytes(UTF_8);

  private final byte[] text = read();
  private final ExactMatcher vectorProbe = new BoyerMoore(0, WORD, Prefilter.of(WORD, true));
  private final ExactMatcher skippingProbe = new BoyerMoore(0, WORD, Prefilter.of(WORD, false));
  private final ExactMatcher scalarProbe =
      new BoyerMoore(0, SHORT_WORD, Prefilter.of(SHORT_WORD, false));
  private final ExactMatcher boyerMoore = new BoyerMoore(0, WORD, Prefilter.NONE);
  private final ExactMatcher kmp = new KnuthMorrisPratt(0, WORD, Prefilter.NONE);
  private final PackedByteStrings words = words();
  private final ExactMatcher rabinKarp = new RabinKarp(words);
  private final ExactMatcher rabinKarpOnWords =
      new PackedRabinKarp(words, IntStream.range(0, words.size()).toArray());
  private final ExactMatcher ahoCorasick = new Automaton(words);
  private final EditDistance distance = new EditDistance(false, CharacterClasses.LITERAL);
  private final FoldedText folded =
      new FoldedText(new FoldableCharacters(Folding.CASE, null), /* vectors= */ true);
  private final GramList grams = new GramList();
  private long found;

  private static byte[] read() {
    try {
      return Arrays.copyOfRange(
          Files.readAllBytes(
              Path.of(requireNonNull(System.getenv("CORPORA")), "english/gcide.txt")),
          9_000_000,
          10_000_000);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static PackedByteStrings words() {
    PackedByteStrings words = new PackedByteStrings();
    try {
      new Draws(new Random(1))
          .wordLists(1000)
          .getFirst()
          .forEach(word -> words.add(word.getBytes(UTF_8), 0, word.length()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return words;
  }

  private long find(ExactMatcher matcher) {
    matcher.find(text, 0, text.length, (needle, start) -> found++);
    return found;
  }

  @Benchmark
  public long oneWordVectorProbe() {
    return find(vectorProbe);
  }

  @Benchmark
  public long oneWordSkippingProbe() {
    return find(skippingProbe);
  }

  @Benchmark
  public long shortWordScalarProbe() {
    return find(scalarProbe);
  }

  @Benchmark
  public long oneWordBoyerMoore() {
    return find(boyerMoore);
  }

  @Benchmark
  public long oneWordKmp() {
    return find(kmp);
  }

  @Benchmark
  public long thousandWordsRabinKarp() {
    return find(rabinKarp);
  }

  @Benchmark
  public long thousandWordsRabinKarpOnWords() {
    return find(rabinKarpOnWords);
  }

  @Benchmark
  public long thousandWordsAhoCorasick() {
    return find(ahoCorasick);
  }

  @Benchmark
  public int myers() {
    IntList ends = new IntList();
    distance.load(WORD, 0, WORD.length, 2, /* acrossLines= */ false);
    distance.findEnds(text, 0, text.length, ends, new IntList());
    return ends.size();
  }

  @Benchmark
  public int foldCase() {
    folded.fold(text, 0, text.length);
    return folded.length();
  }

  @Benchmark
  public long grams() {
    for (int at = 0; at < text.length; at += 2500) {
      GramExtractor.takeText(text, at, at + 2500, grams);
    }
    return grams.size();
  }
}
