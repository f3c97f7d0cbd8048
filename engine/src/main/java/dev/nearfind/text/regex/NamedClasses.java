package dev.nearfind.text.regex;

import static java.util.Objects.requireNonNull;

import dev.nearfind.text.unicode.CodePointSet;
import dev.nearfind.text.unicode.UnicodeProperties;
import dev.nearfind.text.unicode.UnicodeProperties.Kind;
import org.jspecify.annotations.Nullable;

/** The classes that have a name: {@code \d}, {@code [:alpha:]}, {@code \p{Greek}} and the like. */
final class NamedClasses {
  static final CodePointSet WHITE_SPACE =
      CodePointSet.ofPairs(
          "\t\r  \u0085\u0085\u00A0\u00A0\u1680\u1680\u2000\u200A\u2028\u2029\u202F\u202F"
              + "\u205F\u205F\u3000\u3000");
  static final CodePointSet ASCII_LETTERS = CodePointSet.ofPairs("AZaz");

  private NamedClasses() {}

  /** Returns {@code \d}, {@code \s} or {@code \w}, by its letter. */
  static CodePointSet perl(int letter, boolean unicode) {
    if (!unicode) {
      return requireNonNull(posix(letter == 'd' ? "digit" : letter == 's' ? "space" : "word"));
    }
    return switch (letter) {
      case 'd' -> requireNonNull(UnicodeProperties.find(Kind.CATEGORY, "nd"));
      case 's' -> WHITE_SPACE;
      default -> UnicodeProperties.wordCharacters();
    };
  }

  /** Returns a POSIX class, which holds only ASCII, or null if there is none of that name. */
  static @Nullable CodePointSet posix(String name) {
    String pairs =
        switch (name) {
          case "alnum" -> "09AZaz";
          case "alpha" -> "AZaz";
          case "ascii" -> "\0\177";
          case "blank" -> "\t\t  ";
          case "cntrl" -> "\0\37\177\177";
          case "digit" -> "09";
          case "graph" -> "!~";
          case "lower" -> "az";
          case "print" -> " ~";
          case "punct" -> "!/:@[`{~";
          case "space" -> "\t\r  ";
          case "upper" -> "AZ";
          case "word" -> "09AZ__az";
          case "xdigit" -> "09AFaf";
          default -> null;
        };
    return pairs == null ? null : CodePointSet.ofPairs(pairs);
  }

  /** Returns the class of {@code \p{name}}, or null if it is unknown. */
  static @Nullable CodePointSet unicode(String name) {
    for (Kind kind : Kind.values()) {
      CodePointSet set = UnicodeProperties.find(kind, normalize(name));
      if (set != null) {
        return set;
      }
    }
    return null;
  }

  /** Returns the class of {@code \p{property=value}}, or null if it is unknown. */
  static @Nullable CodePointSet unicode(String property, String value) {
    return switch (normalize(property)) {
      case "gc", "generalcategory" -> UnicodeProperties.find(Kind.CATEGORY, normalize(value));
      case "sc", "script" -> UnicodeProperties.find(Kind.SCRIPT, normalize(value));
      default -> null;
    };
  }

  /** Unicode allows "is" before any name, as in {@code IsGreek}. */
  private static String normalize(String name) {
    String plain = UnicodeProperties.normalize(name);
    return plain.startsWith("is") && !plain.equals("isc") ? plain.substring(2) : plain;
  }
}
