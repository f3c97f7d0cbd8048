package dev.nearfind.text.regex;

import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.unicode.CodePointSet;
import org.jspecify.annotations.Nullable;

/** Reads what stands for one character: a class in brackets, a named class, or an escape. */
final class ClassParser {
  private static final int HEX = 16;
  private static final int LONGEST_POSIX_NAME = "xdigit".length();

  private final RegexSource source;

  ClassParser(RegexSource source) {
    this.source = source;
  }

  /** Reads a class in brackets, from its opening one. */
  CodePointSet bracketed() {
    int open = source.position();
    source.enter(open);
    source.take();
    source.skipIgnored();
    boolean negated = source.take("^");
    CodePointSet set = union(open, leadingLiterals());
    while (!source.take("]")) {
      int operator = source.take();
      source.take();
      CodePointSet other = union(open, new CodePointSet.Builder());
      set =
          switch (operator) {
            case '&' -> set.intersection(other);
            case '-' -> set.minus(other);
            default -> set.minus(other).union(other.minus(set));
          };
    }
    source.leave();
    return negated ? source.negate(set, open) : set;
  }

  /** At the start of a class, hyphens stand for themselves, and so does a closing bracket. */
  private CodePointSet.Builder leadingLiterals() {
    CodePointSet.Builder set = new CodePointSet.Builder();
    source.skipIgnored();
    if (source.take("]")) {
      return set.add(']', ']');
    }
    while (source.take("-")) {
      set.add('-', '-');
      source.skipIgnored();
    }
    return set;
  }

  /** Adds the items up to the closing bracket or the next operator. */
  private CodePointSet union(int open, CodePointSet.Builder items) {
    while (true) {
      source.skipIgnored();
      if (source.peek() == RegexSource.END) {
        throw source.error(open, "this [ is never closed; \\[ is the bracket itself");
      }
      if (source.isAt("]") || source.isAt("&&") || source.isAt("--") || source.isAt("~~")) {
        return items.build();
      }
      CodePointSet posix = posix();
      items.add(posix != null ? posix : source.isAt("[") ? bracketed() : rangeOrNamed());
    }
  }

  /** Reads a class such as {@code [:alpha:]}, or reads nothing and returns null. */
  private @Nullable CodePointSet posix() {
    int start = source.position();
    if (source.take("[:")) {
      boolean negated = source.take("^");
      StringBuilder name = new StringBuilder();
      while (name.length() < LONGEST_POSIX_NAME && Character.isLetter(source.peek())) {
        name.appendCodePoint(source.take());
      }
      CodePointSet set = NamedClasses.posix(name.toString());
      if (set != null && source.take(":]")) {
        return negated ? source.negate(source.fold(set), start) : source.fold(set);
      }
    }
    source.moveTo(start);
    return null;
  }

  private CodePointSet rangeOrNamed() {
    int start = source.position();
    CodePointSet named = named();
    int first = named == null ? memberOfClass() : 0;
    if (!takeRangeHyphen()) {
      return named != null ? named : source.fold(CodePointSet.of(first));
    }
    if (named != null || named() != null) {
      throw source.error(start, "a range needs a single character at each end; \\- is a hyphen");
    }
    int last = memberOfClass();
    if (last < first) {
      throw source.error(start, "this range ends before it starts");
    }
    return source.fold(CodePointSet.range(first, last));
  }

  private int memberOfClass() {
    int start = source.position();
    int c = character();
    if (c >= 0x80 && !source.has(RegexSource.UNICODE)) {
      throw source.error(start, "with (?-u) a class holds only ASCII");
    }
    return c;
  }

  private boolean takeRangeHyphen() {
    source.skipIgnored();
    int hyphen = source.position();
    if (source.take("-")) {
      source.skipIgnored();
      if (!source.isAt("]") && !source.isAt("-") && source.peek() != RegexSource.END) {
        return true;
      }
    }
    source.moveTo(hyphen);
    return false;
  }

  /** Reads a class such as {@code \d} or {@code \p{Lu}}, or reads nothing and returns null. */
  @Nullable CodePointSet named() {
    int start = source.position();
    int letter = source.take("\\") ? source.take() : RegexSource.END;
    if ("dswpDSWP".indexOf(letter) < 0) {
      source.moveTo(start);
      return null;
    }
    int lower = Character.toLowerCase(letter);
    CodePointSet set =
        lower == 'p' ? property(start) : NamedClasses.perl(lower, source.has(RegexSource.UNICODE));
    return letter == lower ? set : source.negate(set, start);
  }

  private CodePointSet property(int start) {
    if (!source.has(RegexSource.UNICODE)) {
      throw source.error(start, "with (?-u) there are no Unicode classes");
    }
    source.skipIgnored();
    int first = source.take();
    String name =
        first == '{'
            ? source.takeUntil('}')
            : first == RegexSource.END ? null : Character.toString(first);
    if (name == null) {
      throw source.error(start, "\\p needs a letter, or a name in braces");
    }
    int sign = Math.max(name.indexOf('='), name.indexOf(':'));
    boolean negated = sign > 0 && name.startsWith("!=", sign - 1);
    CodePointSet set =
        sign < 0
            ? NamedClasses.unicode(name)
            : NamedClasses.unicode(
                name.substring(0, negated ? sign - 1 : sign), name.substring(sign + 1));
    if (set == null) {
      throw source.error(
          start,
          MessageQuoting.of(name) + " is not a supported Unicode category, script or property");
    }
    return negated ? source.fold(set).complement() : source.fold(set);
  }

  /** Reads one character, as itself or as an escape. */
  int character() {
    int start = source.position();
    if (!source.take("\\")) {
      return source.take();
    }
    int c = source.take();
    return switch (c) {
      case RegexSource.END -> throw source.error(start, "nothing follows the backslash");
      case 'a' -> 7;
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'v' -> 11;
      case 'x' -> hexadecimal(start, 2);
      case 'u' -> hexadecimal(start, 4);
      case 'U' -> hexadecimal(start, 8);
      case '1', '2', '3', '4', '5', '6', '7', '8', '9', 'k', 'g' ->
          throw source.error(start, "back-references are not supported");
      case '0' ->
          throw source.error(start, "octal escapes are not supported; write \\x and hex digits");
      default -> {
        if (c >= 0x80 || Character.isLetter(c) || c == '<' || c == '>') {
          throw source.error(
              start,
              "the escape "
                  + MessageQuoting.of("\\" + Character.toString(c))
                  + " is not supported here");
        }
        yield c;
      }
    };
  }

  /** Reads so many digits, or any number of them in braces. */
  private int hexadecimal(int start, int digits) {
    source.skipIgnored();
    boolean braces = source.take("{");
    long value = 0;
    for (int count = 0; braces || count < digits; count++) {
      source.skipIgnored();
      if (braces && count > 0 && source.take("}")) {
        break;
      }
      int c = source.take();
      if (c >= 0x80 || Character.digit(c, HEX) < 0) {
        throw source.error(
            start, "this escape needs " + digits + " hexadecimal digits, or some in braces");
      }
      value = Math.min(CodePointSet.LIMIT, value * HEX + Character.digit(c, HEX));
    }
    if (value == CodePointSet.LIMIT
        || (value >= Character.MIN_SURROGATE && value <= Character.MAX_SURROGATE)) {
      throw source.error(start, "this escape is not a Unicode character");
    }
    if (value >= 0x80 && digits == 2 && !braces && !source.has(RegexSource.UNICODE)) {
      throw source.matchesBytes(start);
    }
    return (int) value;
  }
}
