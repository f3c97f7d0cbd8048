package dev.nearfind.office.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One section of an Excel format code, as tokens. A code has up to four, with semicolons between
 * them: for positive numbers, negative numbers, zero and text.
 */
record FormatSection(List<String> tokens) {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?is)\"[^\"]*+\"?|[\\\\_*].|\\[[^]]*+]|General|G/標準|G/通用格式|AM/PM|A/P|上午/下午|e[+-]"
              + "|y++|m++|d++|h++|s++|e++|g++|b[12]|b++|a{3,4}|.");
  private static final Pattern CONDITION =
      Pattern.compile("\\[(<=|>=|<>|<|>|=)\\s*+(-?\\d++(?:\\.\\d++)?)]");

  static List<FormatSection> parse(String code) {
    List<FormatSection> sections = new ArrayList<>();
    List<String> tokens = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(code); token.find(); ) {
      if (token.group().equals(";")) {
        sections.add(new FormatSection(List.copyOf(tokens)));
        tokens.clear();
      } else {
        tokens.add(token.group());
      }
    }
    sections.add(new FormatSection(List.copyOf(tokens)));
    return sections;
  }

  static boolean isGeneral(String token) {
    return token.equalsIgnoreCase("General") || token.startsWith("G/");
  }

  static boolean isDigit(String token) {
    return token.equals("0") || token.equals("#") || token.equals("?");
  }

  /** Returns what a token shows if it is not a placeholder. */
  static String literal(String token) {
    return switch (token.charAt(0)) {
      case '"' -> token.replace("\"", "");
      case '\\' -> token.substring(1);
      case '_' -> " ";
      case '*' -> "";
      // A currency is written as [$€-407]. Other brackets hold a colour or a condition.
      case '[' -> token.startsWith("[$") ? token.substring(2).replaceFirst("(?s)[-\\]].*", "") : "";
      default -> token;
    };
  }

  boolean isForText() {
    return tokens.contains("@");
  }

  boolean hasCondition() {
    return tokens.stream().anyMatch(token -> CONDITION.matcher(token).matches());
  }

  /** Returns whether a number meets the condition of the section, such as {@code [<=9999999]}. */
  boolean admits(double value) {
    for (String token : tokens) {
      Matcher condition = CONDITION.matcher(token);
      if (condition.matches()) {
        double bound = Double.parseDouble(condition.group(2));
        return condition.group(1).contains(value < bound ? "<" : value > bound ? ">" : "=");
      }
    }
    return true;
  }

  /** Returns what the section shows if {@code @} and {@code General} stand for this text. */
  String fill(String text) {
    StringBuilder shown = new StringBuilder();
    tokens.forEach(
        token -> shown.append(token.equals("@") || isGeneral(token) ? text : literal(token)));
    return shown.toString();
  }
}
