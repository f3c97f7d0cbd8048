package dev.nearfind.spark.cli;

import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.ParsedArguments;
import java.io.IOException;

/** A command of the jar for {@code spark-submit}. */
interface SparkCommand {
  String PROGRAM = "nearfind-spark";

  CommandSyntax syntax();

  /** Runs the command, and returns its exit status. */
  int run(ParsedArguments arguments, DriverConsole console) throws IOException;
}
