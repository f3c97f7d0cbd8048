package dev.nearfind.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists of CRISPR guides and degenerate primers on the genomes, as whole commands. */
final class SequenceLists {
  private static final List<String> PUBLISHED_PRIMERS =
      List.of("GTGYCAGCMGCCGCGGTAA", "GGACTACNVGGGTWTCTAAT");

  private static final int LENGTH = 20;

  /** A match as every peer can describe it, with its start on the forward strand from 0. */
  private record Site(String pattern, String sequence, int start, String strand) {}

  private final Lab lab;
  private final Map<String, String> sequences = new LinkedHashMap<>();
  private final Path fasta;

  private SequenceLists(Lab lab) throws IOException {
    this.lab = lab;
    StringBuilder all = new StringBuilder();
    for (Path file : Draws.filesOf("genomes")) {
      for (String record : Files.readString(file).substring(1).split("\n>", -1)) {
        String id = record.split("\\s", 2)[0];
        sequences.put(id, record.substring(record.indexOf('\n')).replace("\n", ""));
        // EMBOSS shortens ids that have bars in them, so the peers get the records by number.
        all.append(">s").append(sequences.size() - 1).append('\n');
        all.append(sequences.get(id).replaceAll("(.{80})", "$1\n")).append('\n');
      }
    }
    fasta = Files.writeString(lab.file("genomes.fa"), all);
  }

  static void run(Lab lab) throws IOException {
    SequenceLists lists = new SequenceLists(lab);
    lists.guides();
    lists.primers();
  }

  private void guides() throws IOException {
    Table table = new Table("Guides of 20 bases on `genomes`, both strands", Table.Ratio.TIME);
    Path index = lab.file("bowtie");
    if (!Files.exists(lab.file("bowtie.rev.2.ebwt"))) {
      lab.command("bowtie-build", "--threads", Lab.THREADS, "-q", fasta, index).seconds();
    }
    for (int size : new int[] {1000, 20_000}) {
      List<String> guides =
          lab.draws("guides").guides(List.copyOf(sequences.values()), size, LENGTH);
      Path file = lab.patternFile(guides);
      Object[] flags = {"-k", 3, "--both-strands", "--bed", "-f", file};
      Command search = lab.search("genomes", flags).with("--distance", "hamming");
      Command bowtie =
          lab.command("bowtie", "-p", Lab.THREADS, "-a", "-v", 3, "-r", "-x", index, file);
      String count = String.format(Locale.ROOT, "%,d guides", size);
      Command scan = lab.nearfind("scan", "--distance", "hamming").with(flags).with("genomes");
      Command withGaps = lab.search("genomes", flags);
      Map<Row, Command> ours = new LinkedHashMap<>();
      ours.put(table.row(count + ", 3 mismatches", "bowtie", size == 1000 ? 1 : 0.33), search);
      if (size == 1000) {
        ours.put(table.row("the same by `scan`", "bowtie", 0), scan);
        ours.put(table.row(count + ", k=3 with insertions and deletions", "bowtie", 10), withGaps);
      }
      compare(ours, bowtie, size == 1000 ? 3 : 1);
      Set<Site> theirs =
          sites(
              bowtie.output(),
              row -> site(guides.get(Integer.parseInt(row[0])), row[2], row[3], 0, row[1]));
      lab.expectSame(count + " and bowtie", ourSites(search), theirs);
      if (size == 1000) {
        lab.expectSame("scan and bowtie", ourSites(scan), theirs);
        checkWithGaps(withGaps, theirs);
        withPam(table, search, theirs);
      }
    }
    table.print(
        "Whole commands. bowtie runs as `bowtie -p 2 -a -v 3` on its own index, and allows only",
        "mismatches. Sites that hold an ambiguous base are left out of the comparison.");
  }

  private void checkWithGaps(Command search, Set<Site> withMismatches) throws IOException {
    // A match with fewer errors may stand in for one of bowtie's, a few bases away.
    Set<Site> ours = sitesOf(search).collect(Collectors.toSet());
    Set<Site> missed = new HashSet<>(withMismatches);
    missed.removeIf(
        site ->
            IntStream.rangeClosed(-LENGTH / 2, LENGTH / 2)
                .anyMatch(
                    by ->
                        ours.contains(
                            new Site(site.pattern, site.sequence, site.start + by, site.strand))));
    lab.expectSame("sites of bowtie with no match near", Set.of(), missed);
  }

  private void withPam(Table table, Command search, Set<Site> withoutPam) throws IOException {
    Command withPam = search.with("--iupac", "--followed-by", "NGG");
    compare(
        table.row("1,000 guides, 3 mismatches, `--iupac --followed-by NGG`", "no PAM", 1),
        withPam,
        search,
        7);
    Set<Site> expected = new HashSet<>(withoutPam);
    expected.removeIf(
        site ->
            site.strand.equals("+")
                ? !sequenceOf(site).startsWith("GG", site.start + LENGTH + 1)
                : !sequenceOf(site).startsWith("CC", site.start - 3));
    lab.expectSame("guides with a PAM", ourSites(withPam), expected);
  }

  private void primers() throws IOException {
    Table table = new Table("20 degenerate primers on `genomes`, both strands", Table.Ratio.SPEED);
    Draws draws = lab.draws("degenerate primers");
    List<String> primers = new ArrayList<>(PUBLISHED_PRIMERS);
    draws
        .guides(List.copyOf(sequences.values()), 18, LENGTH)
        .forEach(one -> primers.add(draws.degenerate(one)));
    Command search =
        lab.search("genomes", "--iupac", "--both-strands", "--bed", "-f", lab.patternFile(primers));

    Path named =
        Files.write(
            lab.file("primers.fa"), primers.stream().map(one -> ">" + one + "\n" + one).toList());
    Command seqkit =
        lab.command("seqkit", "locate", "-j", Lab.THREADS, "-d", "--bed", "-f", named, fasta);
    compare(table.row("exact", "`seqkit locate -d`", 30), search, seqkit, 1);
    Set<Site> theirs = sites(seqkit.output(), row -> site(row[3], row[0], row[1], 0, row[5]));
    lab.expectSame("primers and seqkit", ourSites(search), theirs);

    Files.write(named, primers.stream().map(one -> ">p <mismatch=2>\n" + one).toList());
    Command fuzznuc =
        lab.command("fuzznuc", "-auto", "-sequence", fasta, "-pattern", "@" + named, "-complement")
            .with("-rformat", "excel", "-outfile", "stdout");
    Command mismatches = search.with("-k", 2, "--distance", "hamming");
    compare(table.row("2 mismatches", "fuzznuc", 30), mismatches, fuzznuc, 1);
    theirs =
        sites(
            fuzznuc.output(),
            row -> site(row[5].replaceFirst(".*:", ""), row[0], row[1], 1, row[4]));
    lab.expectSame("primers and fuzznuc", ourSites(mismatches), theirs);
    table.print(
        "Whole commands. Two primers are the usual ones for 16S, and fuzznuc has one thread.");
  }

  private static void compare(Row row, Command ours, Command peer, int rounds) throws IOException {
    compare(Map.of(row, ours), peer, rounds);
  }

  /** Times our commands and then the peer in each round, so its output is there afterwards. */
  private static void compare(Map<Row, Command> ours, Command peer, int rounds) throws IOException {
    for (int round = 0; round < rounds; round++) {
      Map<Row, Double> times = new HashMap<>();
      for (Map.Entry<Row, Command> one : ours.entrySet()) {
        times.put(one.getKey(), one.getValue().seconds());
      }
      double theirs = peer.seconds();
      times.forEach((row, seconds) -> row.add(seconds, theirs));
    }
  }

  private Site site(
      String pattern, String numbered, String start, int firstPosition, String strand) {
    String id = List.copyOf(sequences.keySet()).get(Integer.parseInt(numbered.substring(1)));
    return new Site(pattern, id, Integer.parseInt(start) - firstPosition, strand);
  }

  private Set<Site> sites(Path output, Function<String[], Site> parse) throws IOException {
    return Files.readAllLines(output).stream()
        .filter(line -> !line.startsWith("SeqName"))
        .map(line -> parse.apply(line.split("\t", -1)))
        .filter(this::isUnambiguous)
        .collect(Collectors.toSet());
  }

  private Set<Site> ourSites(Command command) throws IOException {
    return sitesOf(command).filter(this::isUnambiguous).collect(Collectors.toSet());
  }

  private static Stream<Site> sitesOf(Command command) throws IOException {
    return command.lines().stream()
        .map(line -> line.split("\t", -1))
        .map(bed -> new Site(bed[3], bed[0], Integer.parseInt(bed[1]), bed[5]));
  }

  private boolean isUnambiguous(Site site) {
    return sequenceOf(site)
        .substring(site.start, site.start + site.pattern.length())
        .matches("[ACGT]*");
  }

  private String sequenceOf(Site site) {
    return requireNonNull(sequences.get(site.sequence));
  }
}
