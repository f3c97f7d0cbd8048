package dev.nearfind.bench;

import dev.nearfind.Distance;
import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.Strand;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Warm queries on the dictionary and the genomes. */
final class OtherCorpora {
  private OtherCorpora() {}

  static void run(Lab lab) throws IOException {
    Table table =
        new Table(
            "Warm and indexed on other corpora, against the peer's whole command",
            Table.Ratio.SPEED);
    english(
        lab,
        lab.chart()
            .show("Warm, indexed", table.row("`english`, one long word, k=2", "glimpse", 33)));
    genomes(
        lab,
        lab.chart()
            .show("Warm, indexed", table.row("`genomes`, 23 bases, 3 mismatches", "seqkit", 50)));
    table.print("glimpse has one thread. Both strands of the genomes are searched.");
  }

  private static void english(Lab lab, Row row) throws IOException {
    Path glimpse = Files.createDirectories(lab.file("glimpse"));
    lab.command("glimpseindex", "-b", "-H", glimpse, "english").seconds();
    String longWord = "\\b[a-z]{12,20}\\b";
    try (Searcher searcher = Searcher.open(lab.index("english"))) {
      Searches.warmUp(
          searcher, Searches.near(lab.draws("warm-up").from("english", longWord, word -> true), 2));
      for (String word : lab.draws("long words").from("english", longWord, word -> true)) {
        Query query = Query.of(word).withMaxErrors(2);
        Command peer = lab.command("glimpse", "-y", "-h", "-2", "-H", glimpse, word);
        double[] times =
            Timing.alternate(Timing.warm(Searches.lines(searcher, query)), peer::seconds);
        row.add(times[0], times[1]);
        // glimpse would need a second pass for line numbers, so the texts of lines are compared.
        Set<String> ours =
            searcher
                .search(query)
                .lines(0, 0)
                .map(line -> line.text().strip())
                .collect(Collectors.toSet());
        Set<String> theirs = peer.lines().stream().map(String::strip).collect(Collectors.toSet());
        row.addRecall(ours.size(), theirs.stream().filter(ours::contains).count());
        theirs.removeIf(line -> ours.contains(line) || Agreement.fewestErrors(word, line) > 2);
        lab.expectSame(word + ": true matches that only glimpse has", Set.of(), theirs);
      }
    }
  }

  private static Query mismatches(String primer) {
    return Query.of(primer).withMaxErrors(3).withDistance(Distance.HAMMING).matchingBothStrands();
  }

  private static void genomes(Lab lab, Row row) throws IOException {
    try (Searcher searcher = Searcher.open(lab.index("genomes"))) {
      List<String> others = lab.draws("warm-up").primers(23);
      Timing.warmUp(
          3,
          () -> others.forEach(primer -> Searches.countHits(searcher.search(mismatches(primer)))));
      for (String primer : lab.draws("primers").primers(23)) {
        Command peer =
            lab.command("seqkit", "locate", "-j", Lab.THREADS, "-m", 3, "--bed", "-p", primer)
                .with(Draws.filesOf("genomes").toArray());
        Set<String> ours = new HashSet<>();
        Timing.Work search =
            () -> searcher.search(mismatches(primer)).hits().forEach(hit -> ours.add(place(hit)));
        double[] times = Timing.alternate(Timing.warm(search), peer::seconds);
        row.add(times[0], times[1]);
        Set<String> theirs =
            Files.readAllLines(peer.output()).stream()
                .map(line -> line.split("\t", -1))
                .map(bed -> bed[0] + " " + bed[1] + bed[5])
                .collect(Collectors.toSet());
        lab.expectSame(primer + " and seqkit", ours, theirs);
      }
    }
  }

  private static String place(Hit hit) {
    return hit.recordId().orElseThrow()
        + " "
        + hit.start()
        + (hit.strand().orElseThrow() == Strand.FORWARD ? "+" : "-");
  }
}
