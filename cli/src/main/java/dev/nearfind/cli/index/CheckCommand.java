package dev.nearfind.cli.index;

import dev.nearfind.cli.command.Arguments;
import dev.nearfind.cli.command.Command;
import dev.nearfind.cli.command.ExitStatus;
import dev.nearfind.cli.command.IndexPlace;
import dev.nearfind.cli.command.Syntax;
import dev.nearfind.cli.command.TypedPaths;
import dev.nearfind.cli.console.Amounts;
import dev.nearfind.cli.console.Console;
import dev.nearfind.cli.console.Harmless;
import dev.nearfind.cli.console.ProgressBar;
import dev.nearfind.index.IndexStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code nearfind check}. */
public final class CheckCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
            "check",
            """
            Usage: nearfind check [options]

            Reads the whole index and verifies its checksums. The exit status is 2 if it is
            damaged.
            """,
            """
            nearfind check
            nearfind check --index /srv/index
            """)
        .section("Options", List.of(IndexPlace.OPTION, Syntax.HELP));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    arguments.refuseOperands("check");
    Path place = IndexPlace.existing(arguments, console);
    try (IndexStatus status = IndexStatus.open(place)) {
      String size = Amounts.ofBytes(status.indexBytes());
      try (ProgressBar bar = new ProgressBar(console, new Checking("checking " + size))) {
        bar.start();
        status.check();
      }
      console.out().line(Harmless.of(TypedPaths.shown(place)) + ": ok, " + size + " verified");
    }
    return ExitStatus.SUCCESS;
  }

  private record Checking(String words) implements ProgressBar.Gauge {
    @Override
    public double share() {
      return -1;
    }
  }
}
