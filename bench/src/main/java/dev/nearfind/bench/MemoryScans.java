package dev.nearfind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hankcs.algorithm.AhoCorasickDoubleArrayTrie;
import dev.nearfind.Query;
import dev.nearfind.search.Finder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Scans of text in memory on one thread, with the patterns compiled beforehand on both sides. */
final class MemoryScans {
  private static final Path ENGLISH = Path.of("english/gcide.txt");

  private final Lab lab;
  private final byte[] english = Files.readAllBytes(ENGLISH);
  private final Table table = new Table("Warm scan in memory, one thread", Table.Ratio.SPEED);

  private MemoryScans(Lab lab) throws IOException {
    this.lab = lab;
  }

  static void run(Lab lab) throws IOException {
    MemoryScans scans = new MemoryScans(lab);
    scans.hyperscan("`english`, 1 word", 1, 0, 0.7);
    scans.hyperscan("`english`, 10 words", 10, 0, 0.7);
    scans.hyperscan("`english`, 1,000 words", 1000, 0, 0.4);
    scans.hyperscan("`english`, 100,000 words", 100_000, 0, 1);
    scans.hankcs("`english`, 100,000 words", 100_000, 4);
    scans.hyperscan("`english`, one word, k=2", 1, 2, 2);
    scans.hyperscan("`english`, 1,000 words, k=1", 1000, 1, 10);
    scans.edlib();
    scans.table.print(
        "Both sides find every end within k, across lines. nearfind also finds the starts, and lists the matches in order.");
  }

  private Row row(String work, String peer, double target, long bytes) {
    return lab.chart().show("Scan in memory", table.row(work, peer, target).over(bytes));
  }

  private static Finder everyEnd(List<String> patterns, int k) {
    return Finder.of(Query.of(patterns).withMaxErrors(k).reportingAllEnds().matchingAcrossLines());
  }

  private void hyperscan(String work, int size, int k, double target) throws IOException {
    Row row = row(work, "Hyperscan", target, english.length);
    for (List<String> words : lab.draws(work).wordLists(size)) {
      Finder finder = everyEnd(words, k);
      Timing.warmUp(0.3, () -> finder.findAll(english));
      try (NativePeer peer = new NativePeer(lab, "hyperscan", ENGLISH, words, k)) {
        // The quick rows run three times in a row on both sides, so that both find the text in the
        // cache.
        Timing.Run theirs =
            size <= 1000 && k == 0
                ? () -> Timing.median(peer.seconds(), peer.seconds(), peer.seconds())
                : peer;
        Timing.Work ours = () -> finder.findAll(english);
        double[] times =
            Timing.alternate(theirs, theirs == peer ? Timing.timed(ours) : Timing.warm(ours));
        row.add(times[1], times[0]);
        lab.expectSame(
            work + " from " + words.getFirst() + " and Hyperscan",
            (long) finder.findAll(english).size(),
            peer.matches());
      }
    }
  }

  private void hankcs(String work, int size, double target) throws IOException {
    Row row = row(work, "hankcs", target, english.length);
    String text = new String(english, UTF_8);
    for (List<String> words : lab.draws(work).wordLists(size)) {
      AhoCorasickDoubleArrayTrie<String> trie = new AhoCorasickDoubleArrayTrie<>();
      trie.build(
          new TreeMap<>(words.stream().collect(Collectors.toMap(word -> word, word -> word))));
      Finder finder = everyEnd(words, 0);
      int[] theirs = {0};
      AhoCorasickDoubleArrayTrie.IHit<String> count = (from, to, word) -> theirs[0]++;
      trie.parseText(text, count);
      lab.expectSame(work + " and hankcs", finder.findAll(english).size(), theirs[0]);
      double[] times =
          Timing.alternate(
              Timing.timed(() -> finder.findAll(english)),
              Timing.timed(() -> trie.parseText(text, count)));
      row.add(times[0], times[1]);
    }
  }

  private void edlib() throws IOException {
    StringBuilder sequence = new StringBuilder();
    for (Path file : Draws.filesOf("genomes")) {
      Files.readAllLines(file).stream()
          .filter(line -> !line.startsWith(">"))
          .forEach(sequence::append);
    }
    byte[] bases = sequence.toString().getBytes(UTF_8);
    Path file = Files.write(lab.file("bases.txt"), bases);
    Row row = row("`genomes`, 23 bases, k=3", "edlib", 8, bases.length);
    for (String primer : lab.draws("edlib").primers(23)) {
      Finder finder = everyEnd(List.of(primer), 3);
      Timing.warmUp(0.3, () -> finder.findAll(bases));
      try (NativePeer peer = new NativePeer(lab, "edlib", file, List.of(primer), 3)) {
        double[] times = Timing.alternate(peer, Timing.timed(() -> finder.findAll(bases)));
        row.add(times[1], times[0]);
        // The primer is from the text, so the ends with the fewest errors are the exact ones.
        lab.expectSame(
            primer + " and edlib",
            finder.findAll(bases).stream().filter(match -> match.errors() == 0).count(),
            peer.matches());
      }
    }
  }
}
