package dev.nearfind.cli.daemon;

import dev.nearfind.cli.command.Subcommand;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.cli.host.Launcher;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.ParsedArguments;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** {@code nearfind daemon}. */
public final class DaemonCommand implements Subcommand {
  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax("nearfind", "daemon", "the resident process that speeds up searches")
        .actions("status", "start", "stop")
        .description(
            """
            Shows or controls the resident process that makes search and scan start at once.
            It starts by itself at the second search within five minutes, and ends after ten
            idle minutes. The exit status of 'status' is 1 if it is not running.

            NEARFIND_DAEMON=off turns it off. So does CI, unless NEARFIND_DAEMON=on.
            """)
        .examples(
            """
            nearfind daemon status
            NEARFIND_JAVA_OPTS=-Xmx8g nearfind daemon start
            """)
        .section("Options", List.of(CommandSyntax.HELP));
  }

  @Override
  public int run(ParsedArguments arguments, ProcessContext process) throws IOException {
    String action = String.join(" ", arguments.operands());
    Optional<DaemonControl> control = Launcher.daemonPrefix().map(DaemonControl::new);
    switch (action) {
      case "status" -> {
        Optional<DaemonControl.Running> daemon = control.flatMap(DaemonControl::find);
        String off = Launcher.allowsDaemon() ? "" : "; turned off by NEARFIND_DAEMON or CI";
        process.out().line(daemon.map(DaemonCommand::describe).orElse("not running") + off);
        return daemon.isPresent() ? ExitStatus.SUCCESS : ExitStatus.NO_MATCH;
      }
      case "start" -> process.out().line(describe(start(control)));
      case "stop" ->
          process
              .out()
              .line(control.isPresent() && control.get().stop() ? "stopped" : "not running");
      default ->
          throw new CommandException(
              "daemon needs one of status, start, stop"
                  + (action.isEmpty() ? "" : ", not '" + action + "'"));
    }
    return ExitStatus.SUCCESS;
  }

  private static DaemonControl.Running start(Optional<DaemonControl> control) throws IOException {
    if (control.isEmpty()) {
      throw new CommandException(
          "the daemon needs the launcher, Linux, and a folder nearfind-UID of your own with mode 0700"
              + " in $XDG_RUNTIME_DIR, else $TMPDIR, else /tmp");
    }
    if (!Launcher.allowsDaemon()) {
      throw new CommandException("the daemon is turned off here; set NEARFIND_DAEMON=on");
    }
    DaemonControl.Running daemon = control.get().start();
    if (!DaemonControl.awaitReady(daemon)) {
      throw new CommandException(
          "the daemon did not start in "
              + daemon.folder()
              + "; it needs mkfifo and a UTF-8 locale");
    }
    return daemon;
  }

  private static String describe(DaemonControl.Running daemon) {
    String count = DaemonFiles.contentOf(daemon.folder().resolve(DaemonFiles.COUNT_FILE));
    return "running: pid "
        + daemon.process().pid()
        + (count.isEmpty() ? ", starting" : ", searches served: " + count);
  }
}
