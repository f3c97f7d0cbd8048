package dev.nearfind.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.args.UsageException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.List;
import org.apache.spark.sql.SparkSession;

/** The main class of the jar for {@code spark-submit}. */
public final class Main {
  private static final int ERROR = 2;

  private static final List<SparkCommand> COMMANDS =
      List.of(new ScanCommand(), new IndexCommand(), new SearchCommand());

  private Main() {}

  /** Runs {@code scan}, {@code index} or {@code search}. */
  public static void main(String[] arguments) {
    PrintWriter errors = new PrintWriter(System.err, /* autoFlush= */ true, UTF_8);
    int status = run(arguments, new FileOutputStream(FileDescriptor.out), errors);
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
    }
    // Cluster managers treat any call of System.exit as a failure, even with status 0.
    if (status != 0) {
      System.exit(status);
    }
  }

  static int run(String[] arguments, OutputStream out, PrintWriter errors) {
    DriverConsole console = new DriverConsole(out, errors);
    try {
      return dispatch(List.of(arguments), console);
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      console.printMessage(FailureMessages.describe(e));
      return ERROR;
    }
  }

  private static int dispatch(List<String> words, DriverConsole console) throws IOException {
    String name = words.isEmpty() ? "" : words.getFirst();
    if (CommandSyntax.HELP.names().contains(name)) {
      return printHelp(programHelp(), console);
    }
    for (SparkCommand command : COMMANDS) {
      CommandSyntax syntax = command.syntax();
      if (syntax.name().equals(name)) {
        ParsedArguments arguments = syntax.parse(words.subList(1, words.size()));
        arguments.warnings().forEach(console::printMessage);
        return arguments.has(CommandSyntax.HELP)
            ? printHelp(syntax.help(), console)
            : command.run(arguments, console);
      }
    }
    throw new UsageException(
        (name.isEmpty() ? "a command is needed" : "'" + name + "' is not a command")
            + "; try --help");
  }

  private static String programHelp() {
    StringBuilder help =
        new StringBuilder("Usage: " + SparkCommand.PROGRAM + " COMMAND [options]\n");
    help.append("\nScans, indexes and searches on Apache Spark.\n\nCommands:\n");
    for (SparkCommand command : COMMANDS) {
      help.append("  %-8s%s\n".formatted(command.syntax().name(), command.syntax().summary()));
    }
    return help.append("\n--help after a command lists its options.\n").toString();
  }

  private static int printHelp(String help, DriverConsole console) throws IOException {
    console.printLines(help.lines().iterator());
    return 0;
  }
}
