package dev.nearfind.cli.index;

import dev.nearfind.cli.command.Subcommand;
import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.console.StandardOutput;
import dev.nearfind.cli.console.TerminalEscaper;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.cli.files.FileFlags;
import dev.nearfind.cli.files.IndexLocator;
import dev.nearfind.files.FileOptions;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.index.IndexUpgrades;
import dev.nearfind.frontend.index.InterruptedUpdate;
import dev.nearfind.index.IndexStatus;
import dev.nearfind.index.IndexStatus.Change;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** {@code nearfind status}. */
public final class StatusCommand implements Subcommand {
  private static final int LABEL_WIDTH = 12;

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax("nearfind", "status", "what the index holds, skipped, and lacks")
        .usage("[options]")
        .description(
            """
            Shows what the index holds, what was skipped and why, and what has changed on
            disk since. It changes nothing.
            """)
        .examples(
            """
            nearfind status
            nearfind status | grep ^skipped
            """)
        .section("Options", List.of(IndexLocator.OPTION, CommandSyntax.HELP));
  }

  @Override
  public int run(ParsedArguments arguments, ProcessContext process) throws IOException {
    arguments.refuseOperands("status");
    Path index = IndexLocator.existing(arguments, process);
    StandardOutput out = process.out();
    AtomicLong changes = new AtomicLong();
    AtomicLong unreadable = new AtomicLong();
    long due;
    boolean oldFormat;
    try (IndexStatus status = IndexStatus.open(index, process.environment())) {
      String size = HumanUnits.ofBytes(status.indexBytes());
      row(
          out,
          "index",
          process.folder().shown(index) + " (format " + status.formatVersion() + ", " + size + ")");
      row(out, "holds", contents(status));
      status
          .roots()
          .forEach(
              (root, options) -> row(out, "root", describe(process.folder().shown(root), options)));
      InterruptedUpdate.pathsOf(index, process.environment())
          .forEach(
              (path, options) ->
                  row(out, "unfinished", describe(process.folder().shown(path), options)));
      status.forEachNotice(notice -> row(out, label(notice.kind()), notice.toString()));
      due = status.filesDue();
      oldFormat = status.formatVersion() < IndexUpgrades.CURRENT_VERSION;

      out.flush(); // The walk that follows can take long.
      status.forEachChange(
          (change, document) -> {
            boolean lost = change == Change.UNREADABLE || change == Change.UNREACHABLE;
            (lost ? unreadable : changes).incrementAndGet();
            row(out, label(change), document);
          });
    }
    row(out, "state", state(changes.get(), due, oldFormat, unreadable.get()));
    return ExitStatus.SUCCESS;
  }

  private static String state(long changes, long due, boolean oldFormat, long unreadable) {
    List<String> reasons = new ArrayList<>();
    if (changes > 0) {
      reasons.add(HumanUnits.of(changes, "change") + " since the last update");
    }
    if (due > 0) {
      reasons.add(HumanUnits.of(due, "file") + " due to be read again");
    }
    if (oldFormat) {
      reasons.add("an older format, in which --names reads all the text");
    }
    String advice = reasons.isEmpty() ? "" : "; run 'nearfind index'";
    if (unreadable > 0) {
      reasons.add(HumanUnits.of(unreadable, "path") + " that cannot be read");
    }
    return reasons.isEmpty() ? "up to date" : String.join(", ", reasons) + advice;
  }

  private static String contents(IndexStatus status) throws IOException {
    return String.join(
        ", ",
        HumanUnits.of(status.files(), "file"),
        HumanUnits.of(status.documents(), "document"),
        HumanUnits.ofBytes(status.textBytes()) + " of text");
  }

  private static String describe(String root, FileOptions options) {
    List<String> words = FileFlags.toArguments(options);
    return root + (words.isEmpty() ? "" : "  " + String.join(" ", words));
  }

  private static String label(Enum<?> kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private static void row(StandardOutput out, String label, String text) {
    out.line(label + " ".repeat(LABEL_WIDTH - label.length()) + TerminalEscaper.of(text));
  }
}
