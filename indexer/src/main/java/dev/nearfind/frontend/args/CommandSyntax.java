package dev.nearfind.frontend.args;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The declared syntax of one command. Parsing, {@code --help}, the manual page and shell completion
 * all follow from it.
 */
public final class CommandSyntax {
  /** Every command has this option. */
  public static final Option HELP = Option.flag("-h --help", "show this help");

  private static final int DESCRIPTION_COLUMN = 30;

  /** Options that the help lists under one title. */
  public record Section(String title, List<Option> options) {}

  private final String program;
  private final String name;
  private final String summary;
  private final List<String> usages = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();
  private List<String> actions = List.of();
  private String description = "";
  private String examples = "";

  /**
   * Starts the syntax of a command.
   *
   * @param summary a few words for the program's list of commands
   */
  public CommandSyntax(String program, String name, String summary) {
    this.program = program;
    this.name = name;
    this.summary = summary;
  }

  /** Adds a form of the words after the command's name, such as {@code [options] PATH...}. */
  public CommandSyntax usage(String words) {
    usages.add(words);
    return this;
  }

  /** Declares that the command's operand is one of these words, and adds that usage. */
  public CommandSyntax actions(String... words) {
    actions = List.of(words);
    return usage(String.join("|", actions));
  }

  public List<String> actions() {
    return actions;
  }

  /** Sets the lines that say what the command does. They end with a line break. */
  public CommandSyntax description(String lines) {
    description = lines;
    return this;
  }

  public String description() {
    return description;
  }

  /** Sets the command lines that end the help. They end with a line break. */
  public CommandSyntax examples(String lines) {
    examples = lines;
    return this;
  }

  public String examples() {
    return examples;
  }

  /** Adds options under a title. */
  public CommandSyntax section(String title, List<Option> options) {
    sections.add(new Section(title, options));
    return this;
  }

  public String name() {
    return name;
  }

  public String summary() {
    return summary;
  }

  /** Returns the forms of the words after the command's name. */
  public List<String> usages() {
    return List.copyOf(usages);
  }

  public List<Section> sections() {
    return List.copyOf(sections);
  }

  /** Returns every option, {@link #HELP} included. */
  public List<Option> options() {
    Set<Option> options = new LinkedHashSet<>();
    for (Section section : sections) {
      options.addAll(section.options());
    }
    options.add(HELP);
    return List.copyOf(options);
  }

  /**
   * Parses the words after the command's name.
   *
   * @throws UsageException if an option is unknown, lacks its value, or has one that it cannot take
   */
  public ParsedArguments parse(List<String> words) {
    return new ArgumentParser(program + " " + name, options(), words).parse();
  }

  /** Returns the text of {@code --help}. */
  public String help() {
    StringBuilder help = new StringBuilder();
    for (String usage : usages) {
      help.append(help.isEmpty() ? "Usage: " : "       ");
      help.append(program).append(' ').append(name).append(' ').append(usage).append('\n');
    }
    help.append('\n').append(description);
    for (Section section : sections) {
      help.append('\n').append(section.title()).append(":\n");
      for (Option option : section.options()) {
        describe(option, help);
      }
    }
    if (!examples.isEmpty()) {
      help.append("\nExamples:\n").append(examples.indent(2));
    }
    return help.toString();
  }

  private static void describe(Option option, StringBuilder help) {
    String indent = option.name().startsWith("--") ? "      " : "  ";
    String names = indent + String.join(", ", option.names()) + option.valueSynopsis();
    String newLine = "\n" + " ".repeat(DESCRIPTION_COLUMN);
    int gap = DESCRIPTION_COLUMN - names.length();
    help.append(names).append(gap > 1 ? " ".repeat(gap) : newLine);
    help.append(option.help().replace("\n", newLine)).append('\n');
  }
}
