package dev.nearfind.glob;

import java.util.ArrayList;
import java.util.List;

/** Parses a glob, without its leading {@code !} or slash, into steps. */
final class GlobStepParser {
  /** Parsing and matching recurse once for each level of braces. */
  private static final int MAX_DEPTH = 100;

  private record Range(int first, int last) {}

  private final String glob;
  private int at;

  private GlobStepParser(String glob) {
    this.glob = glob;
  }

  /** Throws IllegalArgumentException, with the fault as its message, if the glob is malformed. */
  static List<GlobStep> parse(String glob) {
    return new GlobStepParser(glob).sequence(0);
  }

  private List<GlobStep> sequence(int depth) {
    List<GlobStep> steps = new ArrayList<>();
    StringBuilder literal = new StringBuilder();
    int start = at;
    while (!atEnd(depth)) {
      boolean startsName = at == start || glob.charAt(at - 1) == '/';
      char c = glob.charAt(at++);
      if ("*?[{".indexOf(c) >= 0) {
        flush(literal, steps);
      }
      switch (c) {
        case '*' -> steps.addAll(stars(startsName, depth));
        case '?' -> steps.add(new GlobStep.SingleCharacter(any -> true));
        case '[' -> steps.add(characterClass());
        case '{' -> steps.add(choice(depth + 1));
        case '\\' -> literal.appendCodePoint(next("it ends in a backslash"));
        default -> literal.append(c);
      }
    }
    flush(literal, steps);
    return steps;
  }

  private static void flush(StringBuilder literal, List<GlobStep> steps) {
    if (!literal.isEmpty()) {
      steps.add(new GlobStep.Literal(literal.toString()));
      literal.setLength(0);
    }
  }

  /** Two stars cross folders only where they are a whole name. */
  private List<GlobStep> stars(boolean startsName, int depth) {
    if (startsName && take('*')) {
      if (take('/')) {
        return List.of(new GlobStep.AnyFolders());
      }
      if (atEnd(depth)) {
        return List.of(new GlobStep.AnyFolders(), new GlobStep.Star());
      }
    }
    return List.of(new GlobStep.Star());
  }

  private GlobStep characterClass() {
    String unclosed = "a [ has no ]";
    boolean negated = take('!') || take('^');
    List<Range> ranges = new ArrayList<>();
    do {
      int first = next(unclosed);
      int last = !glob.startsWith("-]", at) && take('-') ? next(unclosed) : first;
      if (last < first) {
        throw new IllegalArgumentException("a range runs backwards");
      }
      ranges.add(new Range(first, last));
    } while (!take(']'));
    return new GlobStep.SingleCharacter(c -> holds(ranges, c) != negated);
  }

  private static boolean holds(List<Range> ranges, int c) {
    for (Range range : ranges) {
      if (range.first() <= c && c <= range.last()) {
        return true;
      }
    }
    return false;
  }

  private GlobStep choice(int depth) {
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException("braces are nested more than " + MAX_DEPTH + " deep");
    }
    List<List<GlobStep>> alternatives = new ArrayList<>();
    do {
      alternatives.add(sequence(depth));
    } while (next("a { has no }") == ',');
    return new GlobStep.Alternatives(alternatives);
  }

  private boolean atEnd(int depth) {
    return at == glob.length() || (depth > 0 && ",}".indexOf(glob.charAt(at)) >= 0);
  }

  private boolean take(char c) {
    boolean found = at < glob.length() && glob.charAt(at) == c;
    if (found) {
      at++;
    }
    return found;
  }

  private int next(String faultAtEnd) {
    if (at == glob.length()) {
      throw new IllegalArgumentException(faultAtEnd);
    }
    int c = glob.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }
}
