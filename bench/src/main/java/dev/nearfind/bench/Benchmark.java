package dev.nearfind.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Runs the sections that are asked for, in the folder of the corpora. */
public final class Benchmark {
  private interface Section {
    void run(Lab lab) throws Exception;
  }

  private Benchmark() {}

  /** Takes the checkout, a seed, and the names of sections. */
  public static void main(String[] args) throws Exception {
    Logger.getLogger("").setLevel(Level.SEVERE);
    Map<String, Section> sections = new LinkedHashMap<>();
    sections.put("build", Builds::run);
    sections.put("linux", LinuxQueries::run);
    sections.put("resident", ResidentCommands::run);
    sections.put("names", NameLists::run);
    sections.put("screening", NameScreening::run);
    sections.put("ocr", NameScreening::afterOcr);
    sections.put("sequences", SequenceLists::run);
    sections.put("lists", ListGrowth::run);
    sections.put("warm", OtherCorpora::run);
    sections.put("scan", MemoryScans::run);
    sections.put("strings", ShortStrings::run);
    sections.put("cliffs", Cliffs::run);
    sections.put("growth", Growth::run);
    sections.put("updates", Updates::run);
    sections.put("reading", DocumentReading::run);
    sections.put("loose", LooseQueries::run);
    sections.put("regex", RegexQueries::run);
    sections.put("lucene", LuceneQueries::run);
    sections.put("release", AgainstRelease::run);
    // This one updates the index of linux, so it follows those that need that as it was built.
    sections.put("serve", Serving::run);
    sections.put("agreement", Agreement::run);
    List<String> chosen =
        args.length > 2 ? List.of(args).subList(2, args.length) : List.copyOf(sections.keySet());
    if (!sections.keySet().containsAll(chosen)) {
      System.err.println("bench/run: the sections are " + sections.keySet());
      System.exit(2);
    }
    Lab lab = new Lab(Path.of(args[0]), Long.parseLong(args[1]));
    System.out.println(lab.describeMachine());
    List<String> failed = new ArrayList<>();
    for (String name : chosen) {
      if (!measure(name, requireNonNull(sections.get(name)), lab)) {
        failed.add(name);
      }
    }
    if (!failed.isEmpty()) {
      System.err.println("bench/run: these sections failed: " + String.join(" ", failed));
    }
    System.exit(failed.isEmpty() && lab.allAgreed() ? 0 : 1);
  }

  /**
   * Runs a section, and returns false if it failed, which must not keep the others from running.
   */
  private static boolean measure(String name, Section section, Lab lab) {
    System.err.println("measuring: " + name);
    long start = System.nanoTime();
    try {
      section.run(lab);
      lab.chart().write(lab.file("speed.svg"));
      return true;
    } catch (Exception | Error failure) {
      System.out.println("FAILED: the section " + name + ": " + failure + "\n");
      failure.printStackTrace(System.err);
      return false;
    } finally {
      System.err.println(name + " took " + (System.nanoTime() - start) / 1_000_000_000 + " s");
    }
  }
}
