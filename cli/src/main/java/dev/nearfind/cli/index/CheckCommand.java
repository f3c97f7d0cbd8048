package dev.nearfind.cli.index;

import dev.nearfind.cli.command.Subcommand;
import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.console.ProgressBar;
import dev.nearfind.cli.console.TerminalEscaper;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.cli.files.IndexLocator;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.index.IndexStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code nearfind check}. */
public final class CheckCommand implements Subcommand {
  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax("nearfind", "check", "verify the index's checksums")
        .usage("[options]")
        .description(
            """
            Reads the whole index and verifies its checksums. The exit status is 2 if it is
            damaged.
            """)
        .examples(
            """
            nearfind check
            nearfind check --index /srv/index
            """)
        .section("Options", List.of(IndexLocator.OPTION, CommandSyntax.HELP));
  }

  @Override
  public int run(ParsedArguments arguments, ProcessContext process) throws IOException {
    arguments.refuseOperands("check");
    Path index = IndexLocator.existing(arguments, process);
    try (IndexStatus status = IndexStatus.open(index, process.environment())) {
      String size = HumanUnits.ofBytes(status.indexBytes());
      try (ProgressBar bar = new ProgressBar(process, new CheckProgress("checking " + size))) {
        bar.start();
        status.check();
      }
      process
          .out()
          .line(TerminalEscaper.of(process.folder().shown(index)) + ": ok, " + size + " verified");
    }
    return ExitStatus.SUCCESS;
  }

  private record CheckProgress(String description) implements ProgressBar.Progress {
    @Override
    public double fractionDone() {
      return -1;
    }
  }
}
