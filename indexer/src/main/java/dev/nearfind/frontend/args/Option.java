package dev.nearfind.frontend.args;

import java.util.List;

/** An option of a command. Options are constants, and are compared by identity. */
public final class Option {
  private final List<String> names;
  private final String label;
  private final String help;
  private final List<String> choices;
  private final boolean valueIsOptional;

  private Option(
      List<String> names,
      String label,
      String help,
      List<String> choices,
      boolean valueIsOptional) {
    this.names = names;
    this.label = label;
    this.help = help;
    this.choices = choices;
    this.valueIsOptional = valueIsOptional;
  }

  /** Returns an option with no value. Its names are separated by spaces, the short one first. */
  public static Option flag(String names, String help) {
    return valued(names, "", help);
  }

  /** Returns an option that takes the next word as its value, even one that starts with a dash. */
  public static Option valued(String names, String label, String help) {
    return new Option(List.of(names.split(" ")), label, help, List.of(), false);
  }

  /** Returns this option with the values that shell completion offers for it. */
  public Option withChoices(List<String> values) {
    return new Option(names, label, help, values, false);
  }

  /** Returns this option such that it takes the next word only if that is one of these values. */
  public Option withOptionalValue(String... values) {
    return new Option(names, label, help, List.of(values), true);
  }

  /** Returns the name that messages use. */
  public String name() {
    return names.getFirst();
  }

  public List<String> names() {
    return names;
  }

  public boolean takesValue() {
    return !label.isEmpty();
  }

  /** Returns whether every use counts, and not only the last. Its help is where that is said. */
  boolean repeats() {
    return help.contains("repeats");
  }

  public boolean valueIsOptional() {
    return valueIsOptional;
  }

  /** Returns what the help calls its value, or an empty string if it takes none. */
  public String label() {
    return label;
  }

  /** Returns what follows the names in the help, such as {@code " N"} or {@code "[=WHEN]"}. */
  public String valueSynopsis() {
    return valueIsOptional ? "[=" + label + "]" : takesValue() ? " " + label : "";
  }

  /** Returns its description, with line breaks where the help wraps it. */
  public String help() {
    return help;
  }

  /** Returns its possible values, or none if they are not a fixed set. */
  public List<String> choices() {
    return choices;
  }
}
