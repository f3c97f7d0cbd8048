package dev.nearfind.frontend.args;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The options and operands of a command line. If an option that has one value is repeated, the last
 * use counts.
 */
public final class ParsedArguments {
  /** One use of an option. The value is empty if it had none. */
  public record OptionUse(Option option, String value) {}

  private final List<String> words;
  private final List<OptionUse> uses = new ArrayList<>();
  private final List<String> operands = new ArrayList<>();

  ParsedArguments(List<String> words) {
    this.words = words;
  }

  /** Returns the words as they were given, without the name of the command. */
  public List<String> words() {
    return Collections.unmodifiableList(words);
  }

  void add(Option option, String value) {
    uses.add(new OptionUse(option, value));
  }

  void addOperand(String word) {
    operands.add(word);
  }

  /** Returns the words that are not options. */
  public List<String> operands() {
    return Collections.unmodifiableList(operands);
  }

  /** Returns all options, in order. */
  public List<OptionUse> options() {
    return Collections.unmodifiableList(uses);
  }

  /** Returns whether an option was given. */
  public boolean has(Option option) {
    return !values(option).isEmpty();
  }

  /** Returns the first of these options that was given. */
  public Optional<Option> anyOf(List<Option> options) {
    for (OptionUse use : uses) {
      if (options.contains(use.option())) {
        return Optional.of(use.option());
      }
    }
    return Optional.empty();
  }

  /** Returns each value of an option, in order. */
  public List<String> values(Option option) {
    List<String> values = new ArrayList<>();
    for (OptionUse use : uses) {
      if (use.option() == option) {
        values.add(use.value());
      }
    }
    return values;
  }

  /** Returns the value of an option. */
  public Optional<String> value(Option option) {
    List<String> values = values(option);
    return values.isEmpty() ? Optional.empty() : Optional.of(values.getLast());
  }

  /** Returns a warning for each option that takes one value and was given different ones. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<Option> seen = new ArrayList<>();
    for (OptionUse use : uses) {
      Option option = use.option();
      if (!option.repeats() && !seen.contains(option)) {
        seen.add(option);
        List<String> values = values(option);
        if (Collections.frequency(values, values.getLast()) < values.size()) {
          warnings.add(
              option.name()
                  + " takes one value, so only the last counts: '"
                  + values.getLast()
                  + "'");
        }
      }
    }
    return warnings;
  }

  /** Returns the value of an option, which is refused unless it is a number in this range. */
  public long number(Option option, long min, long max, long defaultValue) {
    Optional<String> value = value(option);
    if (value.isEmpty()) {
      return defaultValue;
    }
    try {
      long number = Long.parseLong(value.get());
      if (number >= min && number <= max) {
        return number;
      }
    } catch (NumberFormatException e) {
      // Refused below, with the same message as a number out of range.
    }
    String range =
        "from "
            + min
            + (max == Long.MAX_VALUE ? " up" : " to " + String.format(Locale.ROOT, "%,d", max));
    throw new UsageException(
        option.name() + " needs a number " + range + ", not '" + value.get() + "'");
  }

  /** Returns the constant that an option names in lower case, with {@code -} for {@code _}. */
  public <E extends Enum<E>> E choice(Option option, E[] choices, E defaultValue) {
    Optional<String> value = value(option);
    if (value.isEmpty()) {
      return defaultValue;
    }
    List<String> names = new ArrayList<>();
    for (E choice : choices) {
      names.add(choice.name().toLowerCase(Locale.ROOT).replace('_', '-'));
      if (names.getLast().equalsIgnoreCase(value.get())) {
        return choice;
      }
    }
    throw new UsageException(
        option.name()
            + " needs one of "
            + String.join(", ", names)
            + ", not '"
            + value.get()
            + "'");
  }

  /** Refuses an option together with any of some others. */
  public void refuseTogether(Option option, List<Option> others) {
    for (Option other : others) {
      if (other != option && has(option) && has(other)) {
        throw new UsageException(option.name() + " cannot be used with " + other.name());
      }
    }
  }

  /** Refuses any operand, for a command that takes none. */
  public void refuseOperands(String command) {
    if (!operands.isEmpty()) {
      throw new UsageException(
          command
              + " takes no PATH, but got '"
              + operands.get(0)
              + "'; --index DIR names an index");
    }
  }
}
