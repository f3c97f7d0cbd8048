package dev.nearfind.frontend.args;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses one command line as GNU getopt does. Options and operands come in any order, {@code --}
 * ends the options, short options can be grouped ({@code -oik2}), and any word can be an option's
 * value. Unlike getopt, it accepts {@code -k=2}, takes a negative number for an operand, and has no
 * abbreviations.
 *
 * <p>It is not a library's parser because picocli's class files are too old for the JVM's start-up
 * cache, and would be loaded and verified at every search.
 */
final class ArgumentParser {
  private final String command;
  private final Map<String, Option> optionsByName = new HashMap<>();
  private final List<String> words;
  private final ParsedArguments parsed;
  private int position;

  ArgumentParser(String command, List<Option> options, List<String> words) {
    this.command = command;
    this.words = words;
    parsed = new ParsedArguments(words);
    for (Option option : options) {
      for (String name : option.names()) {
        optionsByName.put(name, option);
      }
    }
  }

  ParsedArguments parse() {
    boolean optionsEnded = false;
    while (position < words.size()) {
      String word = words.get(position++);
      if (optionsEnded || word.length() < 2 || word.charAt(0) != '-' || isNegativeNumber(word)) {
        parsed.addOperand(word);
      } else if (word.equals("--")) {
        optionsEnded = true;
      } else if (word.charAt(1) == '-') {
        parseLongOption(word);
      } else {
        parseShortOptions(word);
      }
    }
    return parsed;
  }

  /**
   * A number that starts like an option, as {@code -0.5} starts like {@code -0}, does not count.
   */
  private boolean isNegativeNumber(String word) {
    if (word.charAt(1) == '-' || optionsByName.containsKey(word.substring(0, 2))) {
      return false;
    }
    try {
      Long.decode(word);
      return true;
    } catch (NumberFormatException notAnInteger) {
      try {
        Double.parseDouble(word);
        return true;
      } catch (NumberFormatException notANumber) {
        return false;
      }
    }
  }

  private void parseLongOption(String word) {
    int equals = word.indexOf('=');
    Option option = optionsByName.get(equals < 0 ? word : word.substring(0, equals));
    if (option == null) {
      throw unknown(word);
    }
    add(option, equals < 0 ? null : word.substring(equals + 1));
  }

  private void parseShortOptions(String word) {
    for (int at = 1; at < word.length(); at++) {
      Option option = optionsByName.get("-" + word.charAt(at));
      if (option == null) {
        throw unknown("-" + word.substring(at));
      }
      String rest = word.substring(at + 1);
      if (rest.startsWith("=")) {
        add(option, rest.substring(1));
        return;
      }
      if (option.takesValue() && !rest.isEmpty()) {
        add(option, rest);
        return;
      }
      add(option, null);
    }
  }

  /** Adds an option with the value in its own word, or else with the next word if it needs one. */
  private void add(Option option, @Nullable String attachedValue) {
    boolean hasNext = position < words.size();
    if (attachedValue != null) {
      if (!option.takesValue()) {
        throw new UsageException(option.name() + " takes no value");
      }
      parsed.add(option, attachedValue);
    } else if (option.valueIsOptional()) {
      boolean takesNext = hasNext && option.choices().contains(words.get(position));
      parsed.add(option, takesNext ? words.get(position++) : "");
    } else if (!option.takesValue()) {
      parsed.add(option, "");
    } else if (hasNext) {
      parsed.add(option, words.get(position++));
    } else {
      throw new UsageException(option.name() + " needs a value: " + option.label());
    }
  }

  private UsageException unknown(String option) {
    return new UsageException("unknown option " + option + "; see '" + command + " --help'");
  }
}
