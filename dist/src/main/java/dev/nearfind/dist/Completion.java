package dev.nearfind.dist;

import java.util.regex.Matcher;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Has picocli write the script that completes commands and options in bash and zsh. */
final class Completion {
  private Completion() {}

  static String of(Help help) {
    CommandSpec root = CommandSpec.create().name("nearfind");
    root.addOption(OptionSpec.builder("--help").build());
    root.addOption(OptionSpec.builder("--version").build());
    help.commands().forEach((name, text) -> root.addSubcommand(name, command(text)));
    return AutoComplete.bash("nearfind", new CommandLine(root));
  }

  private static CommandSpec command(String help) {
    CommandSpec command = CommandSpec.create().interpolateVariables(false);
    for (String line : help.lines().toList()) {
      Matcher option = Help.OPTION.matcher(line);
      if (option.matches()) {
        command.addOption(
            OptionSpec.builder(option.group("names").split(", ", -1))
                .type(option.group("value") == null ? boolean.class : String.class)
                .build());
      }
    }
    if (!command.optionsMap().containsKey("--help")) {
      command.addOption(OptionSpec.builder("--help").build());
    }
    return command;
  }
}
