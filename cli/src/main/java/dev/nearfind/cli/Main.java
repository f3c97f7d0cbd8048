package dev.nearfind.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.ErrorMessages;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.cli.host.VectorModule;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;

/** The nearfind command. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with its status. */
  public static void main(String[] args) {
    ProcessContext process = ProcessContext.ofProcess();
    prepare(process);
    if (Boolean.getBoolean("nearfind.vectors")) { // The launcher says so for long jobs.
      VectorModule.load();
    }
    System.exit(Commands.run(List.of(args), process));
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
