package dev.nearfind.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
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
    sections.put("sequences", SequenceLists::run);
    sections.put("lists", ListGrowth::run);
    sections.put("warm", OtherCorpora::run);
    sections.put("scan", MemoryScans::run);
    sections.put("cliffs", Cliffs::run);
    sections.put("growth", Growth::run);
    sections.put("updates", Updates::run);
    sections.put("reading", DocumentReading::run);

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
    for (String name : chosen) {
      System.err.println("measuring: " + name);
      requireNonNull(sections.get(name)).run(lab);
      lab.chart().write(lab.file("speed.svg"));
    }

    System.exit(lab.allAgreed() ? 0 : 1);
  }
}
