package dev.nearfind.cli.args;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An option of a command. Each is a constant, and is known by its identity. */
public final class Option {
  private final List<String> names;
  private final String label;
  private final String help;
  private final List<String> optionalValues;

  private Option(List<String> names, String label, String help, List<String> optionalValues) {
    this.names = names;
    this.label = label;
    this.help = help;
    this.optionalValues = optionalValues;
  }

  /** Returns an option with no value. Its names are parted by spaces, the short one first. */
  public static Option flag(String names, String help) {
    return valued(names, "", help);
  }

  /** Returns an option that takes the next word as its value, even one that starts with a dash. */
  public static Option valued(String names, String label, String help) {
    return new Option(List.of(names.split(" ")), label, help, List.of());
  }

  /** Returns this option such that it takes the next word only if that is one of these values. */
  public Option optionally(String... values) {
    return new Option(names, label, help, List.of(values));
  }

  /** Returns what messages call it. */
  public String name() {
    return names.get(0);
  }

  /** Returns whether this option, with no value attached, takes the next word as its value. */
  boolean takes(@Nullable String next) {
    return next != null
        && !label.isEmpty()
        && (optionalValues.isEmpty() || optionalValues.contains(next));
  }

  /** Returns whether this option has a value if it needs one, and none if it takes none. */
  boolean accepts(boolean attached, @Nullable String next) {
    return label.isEmpty() ? !attached : (attached || next != null || !optionalValues.isEmpty());
  }

  List<String> names() {
    return names;
  }

  String label() {
    return label;
  }

  String help() {
    return help;
  }

  List<String> optionalValues() {
    return optionalValues;
  }
}
