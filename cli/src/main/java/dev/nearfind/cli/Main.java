package dev.nearfind.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.daemon.Daemon;
import dev.nearfind.cli.daemon.DaemonControl;
import dev.nearfind.cli.error.ErrorMessages;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.cli.host.Launcher;
import dev.nearfind.cli.host.OneSearchHost;
import dev.nearfind.cli.host.RestartingHost;
import dev.nearfind.cli.host.SearchHost;
import dev.nearfind.cli.host.VectorModule;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;

/** The nearfind command. */
public final class Main {
  private Main() {}

  /** Runs one command and exits with its status, unless this JVM was started as the daemon. */
  public static void main(String[] args) throws IOException, InterruptedException {
    ProcessContext process = ProcessContext.ofProcess();
    prepare(process);
    if (Launcher.wantsVectorCode()) {
      VectorModule.load();
    }
    if (Launcher.isResident()) {
      Daemon.serve(Path.of(args[0]), Commands::run);
      System.exit(ExitStatus.SUCCESS);
    }
    List<String> words = List.of(args);
    SearchHost host =
        Launcher.choseQuickCompiler() ? new RestartingHost(words) : new OneSearchHost();
    int status = Commands.run(words, process, host);
    if (Launcher.wantsDaemonStarted()) {
      DaemonControl.startInBackground(); // Last, so that it takes no core from the search.
    }
    System.exit(status);
  }

  /**
   * Silences the logging and printing of libraries, so that users see only nearfind's own lines.
   */
  static void prepare(ProcessContext process) {
    Thread.setDefaultUncaughtExceptionHandler(new FatalErrorHandler(process));
    // A configuration class that does nothing leaves logging with no handler and no file to read.
    System.setProperty("java.util.logging.config.class", "java.lang.Object");
    // The context has streams of its own, so only libraries write to these.
    PrintStream discarded = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    System.setOut(discarded);
    System.setErr(discarded);
  }

  /** Ends the run when a thread dies, since others might wait for it for ever. */
  private record FatalErrorHandler(ProcessContext process)
      implements Thread.UncaughtExceptionHandler {
    @Override
    public void uncaughtException(Thread thread, Throwable error) {
      try {
        process.printMessage(ErrorMessages.describe(error, process.folder()));
      } finally {
        Runtime.getRuntime().halt(ExitStatus.ERROR);
      }
    }
  }
}
