package dev.nearfind.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.ErrorMessages;
import dev.nearfind.cli.error.ExitStatus;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;

/** The nearfind command. */
public final class Main {
  private Main() {}

  /** Runs one command, and exits with its status. */
  public static void main(String[] args) {
    ProcessContext console = ProcessContext.ofProcess();
    prepare(console);
    if (Boolean.getBoolean("nearfind.vectors")) { // The launcher says so for long jobs.
      VectorModule.load();
    }
    System.exit(Commands.run(List.of(args), console));
  }

  /** Sees to it that nothing but the console's own lines reaches the user. */
  static void prepare(ProcessContext console) {
    Thread.setDefaultUncaughtExceptionHandler(new LastWords(console));
    // A configuration class that does nothing leaves logging with no handler and no file to read.
    System.setProperty("java.util.logging.config.class", "java.lang.Object");
    // The console has streams of its own, so only libraries write to these.
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    System.setOut(nowhere);
    System.setErr(nowhere);
  }

  /** Ends the run when a thread dies, since others might wait for it for ever. */
  private record LastWords(ProcessContext console) implements Thread.UncaughtExceptionHandler {
    @Override
    public void uncaughtException(Thread thread, Throwable fault) {
      try {
        console.say(ErrorMessages.describe(fault));
      } finally {
        Runtime.getRuntime().halt(ExitStatus.ERROR);
      }
    }
  }
}
