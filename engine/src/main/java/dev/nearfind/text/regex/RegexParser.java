package dev.nearfind.text.regex;

import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.unicode.CodePointSet;
import dev.nearfind.text.unicode.Folding;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a regular expression in ripgrep's default syntax, by recursive descent. */
public final class RegexParser {
  /**
   * An expression that has been read.
   *
   * @param folding the widest folding that any part of it compares by
   */
  public record Parsed(Regex regex, Folding folding) {}

  private static final int MAX_STATES = 100_000;

  /** Forks can outnumber the states only where repetitions are stacked, as in {@code a???}. */
  private static final int MAX_STATES_AND_FORKS = 5 * MAX_STATES;

  /** Each of 250 nested groups may add an alternation, a sequence and a repetition. */
  private static final int MAX_HEIGHT = 1_000;

  private static final CodePointSet LINE_FEED = CodePointSet.of('\n');

  private final RegexSource source;
  private final ClassParser classes;
  private final boolean acrossLines;
  private final Set<String> groupNames = new HashSet<>();

  private RegexParser(RegexSource source, boolean acrossLines) {
    this.source = source;
    this.acrossLines = acrossLines;
    classes = new ClassParser(source);
  }

  /**
   * Reads an expression.
   *
   * @param acrossLines whether a match may hold LF. If not, each line counts as a text of its own
   * @throws RegexSyntaxException if it is not valid, not supported, or past a limit
   */
  public static Parsed parse(
      String expression, boolean ignoresCase, boolean ignoresAccents, boolean acrossLines) {
    RegexSource source = new RegexSource(expression, ignoresCase, ignoresAccents);
    Regex regex = new RegexParser(source, acrossLines).alternation();
    if (source.peek() != RegexSource.END) {
      throw source.error(source.position(), "this ) closes no group; \\) is the bracket itself");
    }
    return new Parsed(regex, source.folding());
  }

  /** Returns the fewest characters that an expression matches. It throws as {@link #parse} does. */
  public static int shortestMatch(String expression, boolean acrossLines) {
    return parse(expression, /* ignoresCase= */ false, /* ignoresAccents= */ false, acrossLines)
        .regex()
        .shortest();
  }

  private Regex alternation() {
    int start = source.position();
    List<Regex> branches = new ArrayList<>();
    do {
      branches.add(sequence());
    } while (source.take("|"));
    return withinLimits(Regex.alternation(branches), start);
  }

  private Regex withinLimits(Regex regex, int position) {
    if (regex.states > MAX_STATES || regex.statesAndForks > MAX_STATES_AND_FORKS) {
      throw source.error(
          position, "with its repetitions written out, it is past the limit of 100,000 states");
    }
    if (regex.height > MAX_HEIGHT) {
      throw source.error(position, "repetitions and groups are nested past the limit of 1,000");
    }
    return regex;
  }

  private Regex sequence() {
    List<Regex> parts = new ArrayList<>();
    while (true) {
      source.skipIgnored();
      if (source.peek() == RegexSource.END || source.isAt("|") || source.isAt(")")) {
        return Regex.sequence(parts);
      }
      Regex atom = source.isAt("(") ? group() : atom();
      if (atom != null) {
        parts.add(repeated(atom));
      }
    }
  }

  private Regex atom() {
    int start = source.position();
    if (isAtRepetition()) {
      String sign = Character.toString(source.peek());
      throw source.error(start, sign + " has nothing to repeat; \\" + sign + " is the sign itself");
    }
    Anchor anchor = anchor();
    if (anchor != null) {
      return new Regex.Assertion(anchor);
    }
    CodePointSet set =
        source.isAt("[") ? classes.bracketed() : source.take(".") ? dot(start) : classes.named();
    set = set != null ? set : source.fold(CodePointSet.of(classes.character()));
    if (!acrossLines && set.equals(LINE_FEED)) {
      throw source.error(start, "a line break (\\n) needs matching across lines (-U)");
    }
    return new Regex.OneOf(set);
  }

  private CodePointSet dot(int start) {
    String excluded =
        source.has(RegexSource.DOT_TAKES_ALL)
            ? ""
            : source.has(RegexSource.CRLF) ? "\n\n\r\r" : "\n\n";
    return source.negate(CodePointSet.ofPairs(excluded), start);
  }

  /** Reads an anchor, or reads nothing and returns null. */
  private @Nullable Anchor anchor() {
    boolean lines = source.has(RegexSource.LINE_ANCHORS);
    if (source.take("^")) {
      return edge(/* start= */ true, lines);
    }
    if (source.take("$")) {
      return edge(/* start= */ false, lines);
    }
    int start = source.position();
    int letter = source.take("\\") ? source.take() : RegexSource.END;
    boolean ascii = !source.has(RegexSource.UNICODE);
    return switch (letter) {
      case 'A', 'z' -> edge(letter == 'A', /* ofLine= */ false);
      case 'b' -> new Anchor(wordEdge(start), ascii);
      case 'B' -> new Anchor(Anchor.Kind.NO_WORD_EDGE, ascii);
      case '<' -> new Anchor(Anchor.Kind.WORD_START, ascii);
      case '>' -> new Anchor(Anchor.Kind.WORD_END, ascii);
      default -> {
        source.moveTo(start);
        yield null;
      }
    };
  }

  private Anchor edge(boolean start, boolean ofLine) {
    if (ofLine || !acrossLines) {
      return new Anchor(
          start ? Anchor.Kind.LINE_START : Anchor.Kind.LINE_END,
          ofLine && source.has(RegexSource.CRLF));
    }
    return new Anchor(start ? Anchor.Kind.TEXT_START : Anchor.Kind.TEXT_END, false);
  }

  /** Reads the name in braces that may follow {@code \b}. Digits there are a repetition. */
  private Anchor.Kind wordEdge(int start) {
    int after = source.position();
    if (!source.take("{") || !Character.isLetter(source.peek())) {
      source.moveTo(after);
      return Anchor.Kind.WORD_EDGE;
    }
    return switch (String.valueOf(source.takeUntil('}'))) {
      case "start" -> Anchor.Kind.WORD_START;
      case "end" -> Anchor.Kind.WORD_END;
      case "start-half" -> Anchor.Kind.NO_WORD_BEFORE;
      case "end-half" -> Anchor.Kind.NO_WORD_AFTER;
      default -> throw source.error(start, "\\b{...} takes start, end, start-half or end-half");
    };
  }

  /** Reads a group. For one that only sets flags, it returns null. */
  private @Nullable Regex group() {
    int open = source.position();
    source.take();
    source.skipIgnored();
    int outerFlags = source.flags;
    if (source.isAt("?=") || source.isAt("?!") || source.isAt("?<=") || source.isAt("?<!")) {
      throw source.error(open, "look-around (look-ahead and look-behind) is not supported");
    }
    if (source.isAt("?P=")) {
      throw source.error(open, "back-references are not supported");
    }
    if (source.take("?P<") || source.take("?<")) {
      groupName();
    } else if (source.take("?")) {
      setFlags(open);
      if (source.take() == ')') {
        return null;
      }
    }
    source.enter(open);
    Regex inner = alternation();
    if (!source.take(")")) {
      throw unclosedGroup(open);
    }
    source.leave();
    source.flags = outerFlags;
    return inner;
  }

  private RegexSyntaxException unclosedGroup(int open) {
    return source.error(open, "this ( is never closed; \\( is the bracket itself");
  }

  private void groupName() {
    int start = source.position();
    String name = source.takeUntil('>');
    boolean valid = name != null && !name.isEmpty();
    for (int at = 0;
        valid && name != null && at < name.length();
        at = name.offsetByCodePoints(at, 1)) {
      int c = name.codePointAt(at);
      valid =
          c == '_'
              || Character.isAlphabetic(c)
              || (at > 0 && (Character.isDigit(c) || ".[]".indexOf(c) >= 0));
    }
    if (!valid || name == null) {
      throw source.error(start, "a group's name is a word that starts with a letter, and then >");
    }
    if (!groupNames.add(name)) {
      throw source.error(start, "two groups have the name " + MessageQuoting.of(name));
    }
  }

  /** Reads flags such as {@code i-s}, up to the colon or the bracket after them. */
  private void setFlags(int open) {
    int seen = 0;
    boolean clearing = false;
    boolean needsFlag = source.isAt(")");
    while (needsFlag || !(source.isAt(":") || source.isAt(")"))) {
      int position = source.position();
      int letter = source.take();
      int index = RegexSource.FLAG_LETTERS.indexOf(letter);
      if (letter == RegexSource.END) {
        throw unclosedGroup(open);
      } else if (letter == '-' && !clearing) {
        clearing = true;
      } else if (index < 0) {
        throw source.error(
            position, "only the flags i, m, s, U, u, x and R, a colon or a name can follow (?");
      } else if ((seen & 1 << index) != 0) {
        throw source.error(position, "this flag is given twice");
      } else {
        seen |= 1 << index;
        source.flags = clearing ? source.flags & ~(1 << index) : source.flags | 1 << index;
      }
      needsFlag = letter == '-';
    }
  }

  private boolean isAtRepetition() {
    return "*+?{".indexOf(source.peek()) >= 0;
  }

  /** Reads the signs of repetition that follow an atom, if any do. */
  private Regex repeated(Regex atom) {
    Regex regex = atom;
    for (source.skipIgnored(); isAtRepetition(); source.skipIgnored()) {
      int start = source.position();
      int sign = source.take();
      int least = sign == '{' ? count(start) : sign == '+' ? 1 : 0;
      int most = sign == '{' ? mostOfCounted(start, least) : sign == '?' ? 1 : Regex.UNBOUNDED;
      boolean greedy = source.take("?") == source.has(RegexSource.SWAP_GREED);
      if (regex.longest() == 0) {
        // What takes no character gains nothing from standing twice.
        least = Math.min(least, 1);
        most = Math.min(most, 1);
      }
      regex = withinLimits(new Regex.Repetition(regex, least, most, greedy), start);
    }
    return regex;
  }

  private int mostOfCounted(int open, int least) {
    int most = least;
    if (source.take(",")) {
      source.skipIgnored();
      most = source.isAt("}") ? Regex.UNBOUNDED : count(open);
    }
    if (!source.take("}")) {
      throw badCount(open);
    }
    if (most < least) {
      throw source.error(open, "the first count of this repetition is greater than the second");
    }
    source.skipIgnored();
    return most;
  }

  /** Reads a number, with any white space around it. A huge one stays short of unbounded. */
  private int count(int open) {
    skipWhiteSpace();
    int start = source.position();
    long value = 0;
    while (source.peek() >= '0' && source.peek() <= '9') {
      value = Math.min(Regex.UNBOUNDED - 1, value * 10 + source.take() - '0');
      source.skipIgnored();
    }
    if (source.position() == start) {
      throw badCount(open);
    }
    skipWhiteSpace();
    return (int) value;
  }

  private void skipWhiteSpace() {
    while (NamedClasses.WHITE_SPACE.contains(source.peek())) {
      source.take();
    }
    source.skipIgnored();
  }

  private RegexSyntaxException badCount(int open) {
    return source.error(open, "a repetition is {n}, {n,} or {n,m}; \\{ is the brace itself");
  }
}
