package dev.nearfind.frontend.query;

import dev.nearfind.SearchOptions;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The command-line options for matches that were seen before. */
public final class BaselineFlags {
  public static final Option FINGERPRINT =
      Option.flag("--fingerprint", "add a lasting hash of each match, for --baseline");
  public static final Option BASELINE =
      Option.valued(
          "--baseline", "FILE", "drop the matches in this output of --fingerprint;\nrepeats");

  private BaselineFlags() {}

  /** Returns the options with the fingerprints of every baseline that a command line names. */
  public static SearchOptions read(
      ParsedArguments arguments, QueryReader.FileOpener files, SearchOptions options)
      throws IOException {
    List<String> fingerprints = new ArrayList<>();
    for (String name : arguments.values(BASELINE)) {
      fingerprints.addAll(files.readBaseline(name));
    }
    return fingerprints.isEmpty() ? options : options.withBaseline(fingerprints);
  }

  /** Returns the line that says how many matches were dropped. */
  public static String describeDropped(long matches, SearchOptions options) {
    // A search that stops early has not seen them all.
    boolean mayBeMore =
        options.limit().isPresent()
            || options.best().isPresent()
            || options.maxLinesPerDocument().isPresent();
    return "baseline: dropped "
        + (mayBeMore && matches > 0 ? "at least " : "")
        + matches
        + (matches == 1 ? " match that was" : " matches that were")
        + " seen before";
  }
}
