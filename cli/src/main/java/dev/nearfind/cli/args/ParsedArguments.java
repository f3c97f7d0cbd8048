package dev.nearfind.cli.args;

import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.error.CommandException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a command line holds. Where an option has one value and is repeated, the last counts. */
public final class ParsedArguments {
  /** An option as it was given once. The value is empty if it had none. */
  public record Given(Option option, String value) {}

  private final List<Given> given = new ArrayList<>();
  private final List<String> operands = new ArrayList<>();

  ParsedArguments() {}

  void add(Option option, @Nullable String value) {
    given.add(new Given(option, value == null ? "" : value));
  }

  void addOperand(String word) {
    operands.add(word);
  }

  /** Returns the words that are not options. */
  public List<String> operands() {
    return Collections.unmodifiableList(operands);
  }

  /** Returns all options, in order. */
  public List<Given> options() {
    return Collections.unmodifiableList(given);
  }

  /** Returns whether an option was given. */
  public boolean has(Option option) {
    return !values(option).isEmpty();
  }

  /** Returns the first of these options that was given. */
  public Optional<Option> anyOf(List<Option> options) {
    for (Given one : given) {
      if (options.contains(one.option())) {
        return Optional.of(one.option());
      }
    }
    return Optional.empty();
  }

  /** Returns each value of an option, in order. */
  public List<String> values(Option option) {
    List<String> values = new ArrayList<>();
    for (Given one : given) {
      if (one.option() == option) {
        values.add(one.value());
      }
    }
    return values;
  }

  /** Returns the value of an option. */
  public Optional<String> value(Option option) {
    List<String> values = values(option);
    return values.isEmpty() ? Optional.empty() : Optional.of(values.getLast());
  }

  /** Returns the value of an option, which is refused unless it is a number in this range. */
  public long number(Option option, long least, long most, long otherwise) {
    Optional<String> value = value(option);
    if (value.isEmpty()) {
      return otherwise;
    }
    try {
      long number = Long.parseLong(value.get());
      if (number >= least && number <= most) {
        return number;
      }
    } catch (NumberFormatException e) {
      // Refused below, as one that is out of range is.
    }
    String range =
        "from " + least + (most == Long.MAX_VALUE ? " up" : " to " + HumanUnits.of(most));
    throw new CommandException(
        option.name() + " needs a number " + range + ", not '" + value.get() + "'");
  }

  /** Returns the constant that an option names in lower case, with {@code -} for {@code _}. */
  public <E extends Enum<E>> E choice(Option option, E[] choices, E otherwise) {
    Optional<String> value = value(option);
    if (value.isEmpty()) {
      return otherwise;
    }
    List<String> names = new ArrayList<>();
    for (E choice : choices) {
      names.add(choice.name().toLowerCase(Locale.ROOT).replace('_', '-'));
      if (names.getLast().equalsIgnoreCase(value.get())) {
        return choice;
      }
    }
    throw new CommandException(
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
        throw new CommandException(option.name() + " cannot be used with " + other.name());
      }
    }
  }

  /** Refuses any operand, for a command that takes none. */
  public void refuseOperands(String command) {
    if (!operands.isEmpty()) {
      throw new CommandException(
          command
              + " takes no PATH, but got '"
              + operands.get(0)
              + "'; --index DIR names an index");
    }
  }
}
