package dev.nearfind.cli.args;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual command lines without picocli, whose classes are in a format too old for the
 * JVM's start-up cache and would be loaded and verified at every search. Anything unusual or wrong
 * is left to {@link Parser}, which defines the syntax.
 */
final class Shortcut {
  private final Map<String, Option> byName = new HashMap<>();
  private final ParsedArguments arguments = new ParsedArguments();
  private final Deque<String> rest;

  private Shortcut(List<Option> options, List<String> words) {
    for (Option option : options) {
      for (String name : option.names()) {
        byName.put(name, option);
      }
    }
    rest = new ArrayDeque<>(words.size());
    for (String word : words) {
      rest.add(word);
    }
  }

  /** Returns what the parser would, or null if that takes the parser to tell. */
  static @Nullable ParsedArguments parse(List<Option> options, List<String> words) {
    Shortcut shortcut = new Shortcut(options, words);
    while (!shortcut.rest.isEmpty()) {
      if (!shortcut.take(shortcut.rest.remove())) {
        return null;
      }
    }
    return shortcut.arguments;
  }

  private boolean take(String word) {
    if (word.equals("--")) {
      while (!rest.isEmpty()) {
        arguments.addOperand(rest.remove());
      }
      return true;
    }
    if (word.length() < 2 || word.charAt(0) != '-') {
      arguments.addOperand(word);
      return true;
    }
    int equals = word.indexOf('=');
    if (equals >= 0) {
      return take(byName.get(word.substring(0, equals)), word.substring(equals + 1));
    }
    if (word.charAt(1) == '-') {
      return take(byName.get(word), null);
    }
    for (int at = 1; at < word.length(); at++) {
      Option option = byName.get("-" + word.charAt(at));
      if (option != null && !option.label().isEmpty() && at + 1 < word.length()) {
        return take(option, word.substring(at + 1));
      }
      if (!take(option, null)) {
        return false;
      }
    }
    return true;
  }

  private boolean take(@Nullable Option option, @Nullable String attached) {
    if (option == null || !option.accepts(attached != null, rest.peek())) {
      return false;
    }
    boolean takesNext = attached == null && option.takes(rest.peek());
    arguments.add(option, takesNext ? rest.remove() : attached);
    return true;
  }
}
