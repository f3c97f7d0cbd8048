package dev.nearfind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hankcs.algorithm.AhoCorasickDoubleArrayTrie;
import com.sun.management.ThreadMXBean;
import dev.nearfind.Query;
import dev.nearfind.search.Finder;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One call for each of a million short strings, on one thread, as a filter of rows makes them. */
final class ShortStrings {
  private static final int STRINGS = 1_000_000;
  private static final int STRING_CHARS = 36;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final Lab lab;
  private final String[] strings;
  private final Table table = new Table("A million short strings, one thread", Table.Ratio.TIME);
  private final List<String> allocations = new ArrayList<>();

  private ShortStrings(Lab lab) throws IOException {
    this.lab = lab;
    String english = new String(Files.readAllBytes(Path.of("english/gcide.txt")), UTF_8);
    strings =
        IntStream.range(0, STRINGS)
            .mapToObj(i -> english.substring(i * STRING_CHARS, (i + 1) * STRING_CHARS))
            .toArray(String[]::new);
  }

  static void run(Lab lab) throws IOException {
    ShortStrings section = new ShortStrings(lab);
    section.compareAll("1 word", 1);
    section.compareAll("1,000 words", 1000);
    section.compareAll("100,000 words", 100_000);
    section.table.print("Each string is " + STRING_CHARS + " characters of `english`.");
    System.out.println(
        "| Bytes allocated by a call with no match | nearfind | hankcs |\n|---|--:|--:|");
    section.allocations.forEach(System.out::println);
    System.out.println();
  }

  private void compareAll(String list, int size) throws IOException {
    List<String> words = lab.draws("strings, " + list).wordLists(size).getFirst();
    AhoCorasickDoubleArrayTrie<String> trie = new AhoCorasickDoubleArrayTrie<>();
    trie.build(new TreeMap<>(words.stream().collect(Collectors.toMap(word -> word, word -> word))));
    Finder finder = Finder.of(Query.of(words));
    compare(
        "`matches`, " + list,
        text -> finder.matches(text) ? 1 : 0,
        text -> trie.matches(text) ? 1 : 0);
    compare(
        "`findAll`, " + list,
        text -> finder.findAll(text).size(),
        text -> trie.parseText(text).size());
  }

  /** Each side gives a count for a string, which is 0 if it has no match. */
  private void compare(String work, ToIntFunction<String> ours, ToIntFunction<String> theirs)
      throws IOException {
    // The first pass of each side also warms it up.
    int[] ourCounts = Arrays.stream(strings).mapToInt(ours).toArray();
    int[] theirCounts = Arrays.stream(strings).mapToInt(theirs).toArray();
    lab.expectSame(
        work + ", the first string on which hankcs differs",
        Arrays.mismatch(ourCounts, theirCounts),
        -1);
    double[] times =
        Timing.alternate(
            Timing.timed(() -> sum(strings, ours)), Timing.timed(() -> sum(strings, theirs)));
    table.row(work, "hankcs", 0).add(times[0], times[1]);

    String[] unmatched =
        IntStream.range(0, STRINGS)
            .filter(i -> ourCounts[i] == 0)
            .mapToObj(i -> strings[i])
            .toArray(String[]::new);
    allocations.add(
        String.format(
            Locale.ROOT,
            "| %s | %.0f | %.0f |",
            work,
            bytesACall(unmatched, ours),
            bytesACall(unmatched, theirs)));
  }

  private static double bytesACall(String[] texts, ToIntFunction<String> call) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    sum(texts, call);
    return (double) (THREADS.getCurrentThreadAllocatedBytes() - before) / texts.length;
  }

  private static long sum(String[] texts, ToIntFunction<String> call) {
    long sum = 0;
    for (String text : texts) {
      sum += call.applyAsInt(text);
    }
    return sum;
  }
}
