package dev.nearfind.cli.args;

import dev.nearfind.cli.error.CommandException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The options of one command, in the sections that its help shows. */
public final class CommandSyntax {
  /** Every command has this option. */
  public static final Option HELP = Option.flag("-h --help", "show this help");

  private static final int HELP_COLUMN = 30;

  private record Section(String title, List<Option> options) {}

  private final String name;
  private final String introduction;
  private final String examples;
  private final List<Section> sections = new ArrayList<>();

  /**
   * Starts the syntax of a command.
   *
   * @param introduction the usage lines and what the command does, ending with a line break
   * @param examples lines that end the help, ending with a line break
   */
  public CommandSyntax(String name, String introduction, String examples) {
    this.name = name;
    this.introduction = introduction;
    this.examples = examples;
  }

  /** Adds options under a title, and returns this syntax. */
  public CommandSyntax section(String title, List<Option> options) {
    sections.add(new Section(title, options));
    return this;
  }

  /**
   * Reads the words after the command's name.
   *
   * @throws CommandException if an option is unknown or lacks its value
   */
  public ParsedArguments parse(List<String> words) {
    Set<Option> options = new LinkedHashSet<>(List.of(HELP));
    for (Section section : sections) {
      options.addAll(section.options());
    }
    ParsedArguments usual = Shortcut.parse(List.copyOf(options), words);
    return usual != null ? usual : Parser.parse(name, List.copyOf(options), words);
  }

  /** Returns the text of {@code --help}. */
  public String help() {
    StringBuilder help = new StringBuilder(introduction);
    for (Section section : sections) {
      help.append('\n').append(section.title()).append(":\n");
      for (Option option : section.options()) {
        describe(option, help);
      }
    }
    return help.append("\nExamples:\n").append(examples.indent(2)).toString();
  }

  private static void describe(Option option, StringBuilder help) {
    String names = (option.name().startsWith("--") ? "      " : "  ");
    names += String.join(", ", option.names());
    if (!option.optionalValues().isEmpty()) {
      names += "[=" + option.label() + "]";
    } else if (!option.label().isEmpty()) {
      names += " " + option.label();
    }
    String margin = "\n" + " ".repeat(HELP_COLUMN);
    help.append(names)
        .append(
            names.length() < HELP_COLUMN - 1 ? " ".repeat(HELP_COLUMN - names.length()) : margin)
        .append(option.help().replace("\n", margin))
        .append('\n');
  }
}
