package dev.nearfind.cli.output;

import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.query.BaselineFlags;
import dev.nearfind.frontend.query.PatternFlags;
import java.util.List;

/** The options that choose the output, and which of them go together. */
final class OutputFlags {
  static final Option ONLY_MATCHING =
      Option.flag("-o --only-matching", "each match, not its whole line");
  static final Option FILES =
      Option.flag("-l --files-with-matches", "the names of the documents with a match");
  static final Option COUNT = Option.flag("-c --count", "matching lines in each document");
  static final Option COUNT_MATCHES = Option.flag("--count-matches", "matches in each document");
  static final Option TALLY =
      Option.flag("--tally", "matches of each pattern, zeros too; also with\n--json or --csv");
  static final Option TALLY_BY_ID =
      Option.flag("--tally-by-id", "the same for each id; a place counts once");
  static final Option QUIET = Option.flag("-q --quiet", "nothing; stop at the first match");
  static final Option JSON = Option.flag("--json", "one JSON object for each match");
  static final Option CSV = Option.flag("--csv", "a table for a spreadsheet");
  static final Option ALIGNMENT =
      Option.flag("--alignment", "add a CIGAR string to --json or --csv");
  static final Option AROUND =
      Option.valued(
          "--around", "N", "add N characters before and after each match to\n--json or --csv");
  static final Option BED = Option.flag("--bed", "BED6, with the errors as the score");
  static final Option VIMGREP = Option.flag("--vimgrep", "doc:line:column:text for each match");
  static final Option AFTER = Option.valued("-A --after-context", "N", "N lines after each match");
  static final Option BEFORE =
      Option.valued("-B --before-context", "N", "N lines before each match");
  static final Option CONTEXT = Option.valued("-C --context", "N", "N lines on both sides");
  static final Option NUL = Option.flag("-0 --null", "a NUL after each document's name");
  static final Option COLOR =
      Option.valued("--color --colour", "WHEN", "auto (default), always or never")
          .withOptionalValue("auto", "always", "never");

  private enum ColorMode {
    AUTO,
    ALWAYS,
    NEVER
  }

  private OutputFlags() {}

  static void refuseContradictions(ParsedArguments arguments) {
    List<Option> forms = List.of(FILES, COUNT, COUNT_MATCHES, JSON, CSV, BED, VIMGREP);
    for (Option form : forms) {
      arguments.refuseTogether(form, forms);
    }
    List<Option> extras = List.of(ALIGNMENT, AROUND, BaselineFlags.FINGERPRINT);
    for (Option tally : List.of(TALLY, TALLY_BY_ID)) {
      arguments.refuseTogether(
          tally, List.of(FILES, COUNT, COUNT_MATCHES, BED, VIMGREP, ONLY_MATCHING, NUL));
      arguments.refuseTogether(tally, extras);
    }
    arguments.refuseTogether(ONLY_MATCHING, List.of(FILES, COUNT));
    arguments.refuseTogether(NUL, List.of(JSON, CSV, BED));
    for (Option context : List.of(AFTER, BEFORE, CONTEXT)) {
      arguments.refuseTogether(
          context, List.of(FILES, COUNT, COUNT_MATCHES, TALLY, TALLY_BY_ID, JSON, CSV, BED));
    }
    if (arguments.has(PatternFlags.LIST_KEEP)
        && arguments.anyOf(List.of(JSON, CSV, QUIET)).isEmpty()) {
      throw new CommandException("--list-keep needs --json or --csv");
    }
    for (Option extra : extras) {
      arguments.refuseTogether(extra, List.of(FILES, COUNT, COUNT_MATCHES, BED, VIMGREP));
      if (arguments.has(extra) && !arguments.has(JSON) && !arguments.has(CSV)) {
        throw new CommandException(extra.name() + " needs --json or --csv");
      }
    }
  }

  static boolean wantsColour(ParsedArguments arguments, ProcessContext process) {
    boolean bare = arguments.value(COLOR).orElse("").isEmpty();
    ColorMode when =
        bare ? ColorMode.AUTO : arguments.choice(COLOR, ColorMode.values(), ColorMode.AUTO);
    return when == ColorMode.ALWAYS
        || (when == ColorMode.AUTO
            && process.isAnsiTerminal(ProcessContext.Channel.OUT)
            && process.variable("NO_COLOR").isEmpty());
  }

  /** Returns the lines of context on one side, where -A or -B overrides -C. */
  static int context(ParsedArguments arguments, Option side) {
    long both = arguments.number(CONTEXT, 0, Long.MAX_VALUE, 0);
    return (int) Math.min(Integer.MAX_VALUE, arguments.number(side, 0, Long.MAX_VALUE, both));
  }
}
