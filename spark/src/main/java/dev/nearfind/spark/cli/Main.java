package dev.nearfind.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The main class of the jar for {@code spark-submit}. */
@Command(name = "nearfind-spark", description = "Scans, indexes and searches on Apache Spark.")
public final class Main {
  private static final int ERROR = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  /** Runs {@code scan}, {@code index} or {@code search}. */
  public static void main(String[] arguments) {
    PrintWriter errors = new PrintWriter(System.err, /* autoFlush= */ true, UTF_8);
    int status = run(arguments, new FileOutputStream(FileDescriptor.out), errors);
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
    }
    // Cluster managers take any call of exit for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  static int run(String[] arguments, OutputStream out, PrintWriter errors) {
    Console console = new Console(out, errors);
    return new CommandLine(new Main())
        .addSubcommand(new ScanCommand(console))
        .addSubcommand(new IndexCommand(console))
        .addSubcommand(new SearchCommand(console))
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(out, /* autoFlush= */ true, UTF_8))
        .setParameterExceptionHandler((e, unused) -> fail(console, e.getMessage() + "; try --help"))
        .setExecutionExceptionHandler((e, command, parsed) -> fail(console, Causes.describe(e)))
        .execute(arguments);
  }

  private static int fail(Console console, String message) {
    console.say(message);
    return ERROR;
  }
}
