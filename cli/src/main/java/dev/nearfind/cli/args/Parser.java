package dev.nearfind.cli.args;

import dev.nearfind.cli.error.CommandException;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads a command line with picocli, whose model is built by hand to spare its reflection. */
final class Parser {
  /**
   * Guards a space or {@code =} that ends a word: picocli would take {@code -e' '} to have no
   * value.
   */
  private static final String SHIELD = "\uFFFF";

  private Parser() {}

  static ParsedArguments parse(String command, List<Option> options, List<String> words) {
    ParsedArguments arguments = new ParsedArguments();
    CommandSpec spec = CommandSpec.create().interpolateVariables(false);
    spec.parser().expandAtFiles(false);
    for (Option option : options) {
      boolean flag = option.label().isEmpty();
      spec.addOption(
          OptionSpec.builder(option.names().toArray(new String[0]))
              .type(flag ? boolean.class : String.class)
              .preprocessor(new Taker(option, arguments))
              .build());
    }
    spec.addPositional(PositionalParamSpec.builder().type(String[].class).arity("0..*").build());
    try {
      String[] operands =
          new CommandLine(spec).parseArgs(shielded(words)).matchedPositionalValue(0, new String[0]);
      for (String operand : operands) {
        arguments.addOperand(unshielded(operand));
      }
      return arguments;
    } catch (UnmatchedArgumentException e) {
      String unknown = unshielded(e.getUnmatched().get(0));
      throw new CommandException(
          "unknown option " + unknown + "; see 'nearfind " + command + " --help'");
    } catch (ParameterException e) {
      throw e.getCause() instanceof CommandException refusal
          ? refusal
          : new CommandException("" + e.getMessage());
    }
  }

  private static String[] shielded(List<String> words) {
    String[] shielded = words.toArray(new String[0]);
    for (int i = 0; i < shielded.length; i++) {
      String word = shielded[i];
      if (word.endsWith(SHIELD)
          || word.endsWith("=")
          || (!word.isEmpty() && word.charAt(word.length() - 1) <= ' ')) {
        shielded[i] = word + SHIELD;
      }
    }
    return shielded;
  }

  private static String unshielded(String word) {
    return word.endsWith(SHIELD) ? word.substring(0, word.length() - 1) : word;
  }

  /** Takes an option as getopt does: it may be repeated, and any word can be its value. */
  private static final class Taker implements IParameterPreprocessor {
    private final Option option;
    private final ParsedArguments arguments;

    Taker(Option option, ParsedArguments arguments) {
      this.option = option;
      this.arguments = arguments;
    }

    @Override
    public boolean preprocess(
        Stack<String> rest, CommandSpec command, ArgSpec matched, Map<String, Object> info) {
      arguments.add(option, takeValue(rest, "=".equals(info.get("separator"))));
      return true;
    }

    private @Nullable String takeValue(Stack<String> rest, boolean attached) {
      String next = rest.isEmpty() ? null : rest.peek();
      if (!option.accepts(attached, next)) {
        throw new CommandException(
            option.name() + (attached ? " takes no value" : " needs a value: " + option.label()));
      }
      boolean takesNext = attached ? next != null : option.takes(next);
      return takesNext ? unshielded(rest.pop()) : null;
    }
  }
}
