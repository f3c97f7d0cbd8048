package dev.nearfind.cli.index;

import dev.nearfind.cli.command.Arguments;
import dev.nearfind.cli.command.Command;
import dev.nearfind.cli.command.ExitStatus;
import dev.nearfind.cli.command.FileFlags;
import dev.nearfind.cli.command.IndexPlace;
import dev.nearfind.cli.command.Syntax;
import dev.nearfind.cli.command.TypedPaths;
import dev.nearfind.cli.console.Amounts;
import dev.nearfind.cli.console.Console;
import dev.nearfind.cli.console.Harmless;
import dev.nearfind.cli.console.Output;
import dev.nearfind.files.FileOptions;
import dev.nearfind.index.IndexStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** {@code nearfind status}. */
public final class StatusCommand implements Command {
  private static final int LABEL_WIDTH = 12;

  private long changes;

  @Override
  public Syntax syntax() {
    return new Syntax(
            "status",
            """
            Usage: nearfind status [options]

            Shows what the index holds, what was skipped and why, and what has changed on
            disk since. It changes nothing.
            """,
            """
            nearfind status
            nearfind status | grep ^skipped
            """)
        .section("Options", List.of(IndexPlace.OPTION, Syntax.HELP));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    arguments.refuseOperands("status");
    Path place = IndexPlace.existing(arguments, console);
    Output out = console.out();
    try (IndexStatus status = IndexStatus.open(place)) {
      String size = Amounts.ofBytes(status.indexBytes());
      row(
          out,
          "index",
          TypedPaths.shown(place) + " (format " + status.formatVersion() + ", " + size + ")");
      row(out, "holds", contents(status));
      status.roots().forEach((root, options) -> row(out, "root", describe(root, options)));
      status.forEachNotice(notice -> row(out, label(notice.kind()), notice.toString()));
      out.flush(); // The walk that follows can take long.
      status.forEachChange(
          (change, document) -> {
            changes++;
            row(out, label(change), document);
          });
    }
    row(
        out,
        "state",
        changes == 0
            ? "up to date"
            : Amounts.of(changes, "change") + " since the last update; run 'nearfind index'");
    return ExitStatus.SUCCESS;
  }

  private static String contents(IndexStatus status) throws IOException {
    return String.join(
        ", ",
        Amounts.of(status.files(), "file"),
        Amounts.of(status.documents(), "document"),
        Amounts.ofBytes(status.textBytes()) + " of text");
  }

  private static String describe(Path root, FileOptions options) {
    List<String> words = FileFlags.spell(options);
    return TypedPaths.shown(root) + (words.isEmpty() ? "" : "  " + String.join(" ", words));
  }

  private static String label(Enum<?> kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private static void row(Output out, String label, String text) {
    out.line(label + " ".repeat(LABEL_WIDTH - label.length()) + Harmless.of(text));
  }
}
