package dev.nearfind.office.layout;

import java.time.LocalDateTime;
import java.time.chrono.JapaneseDate;
import java.time.chrono.MinguoDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Applies an Excel date or time format that holds words, such as {@code h"時"mm"分"}. POI takes most
 * of these for number formats, and shows the serial number of the date.
 */
final class DateFormatCode {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?is)\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|AM/PM|上午/下午|y+|m+|d+|h+|s+|e+|g+|a{3,4}|.");
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");
  private static final Pattern WORD =
      Pattern.compile("[\\p{L}&&\\P{ASCII}]|\"[^\"]*\\p{L}[^\"]*\"");
  private static final Pattern DATE_FIELD = Pattern.compile("(?i)[ymdhs]|aaa");
  private static final Pattern NUMBER_FIELD = Pattern.compile("(?i)[0#?]|General");
  private static final Pattern ELAPSED_TIME = Pattern.compile("(?i)\\[(h+|m+|s+)]");

  private final String code;
  private final LocalDateTime date;
  private final List<String> tokens;

  private DateFormatCode(String code, LocalDateTime date) {
    this.code = code;
    this.date = date;
    tokens =
        TOKEN
            .matcher(code)
            .results()
            .map(MatchResult::group)
            .takeWhile(t -> !t.equals(";"))
            .toList();
  }

  static boolean isDateWithWords(String code) {
    if (!WORD.matcher(code).find() || ELAPSED_TIME.matcher(code).find()) {
      return false;
    }
    String fields = LITERAL.matcher(code).replaceAll("");
    return DATE_FIELD.matcher(fields).find() && !NUMBER_FIELD.matcher(fields).find();
  }

  static String format(String code, LocalDateTime date) {
    DateFormatCode format = new DateFormatCode(code, date);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < format.tokens.size(); i++) {
      text.append(format.expand(i));
    }
    return text.toString().strip();
  }

  private String expand(int index) {
    String token = tokens.get(index);
    int length = token.length();
    if (isHalfDay(token)) {
      boolean morning = date.getHour() < 12;
      return token.startsWith("上") ? (morning ? "上午" : "下午") : field("a", 1);
    }
    return switch (Character.toLowerCase(token.charAt(0))) {
      case '"' -> token.replace("\"", "");
      case '\\' -> token.substring(1);
      case '_' -> " ";
      case '[', '*' -> "";
      case 'y' -> field("y", length <= 2 ? 2 : 4);
      case 'm' ->
          isMinute(index) ? field("m", Math.min(length, 2)) : field("M", Math.min(length, 4));
      case 'd' -> field(length <= 2 ? "d" : "E", Math.min(length, 4));
      case 'a' -> length >= 3 ? field("E", length) : token;
      case 'h' ->
          field(
              tokens.stream().anyMatch(DateFormatCode::isHalfDay) ? "h" : "H", Math.min(length, 2));
      case 's' -> field("s", Math.min(length, 2));
      case 'e' -> eraField(length == 1 ? "y" : "yy");
      case 'g' -> eraField(length == 1 ? "GGGGG" : "GGGG");
      default -> token;
    };
  }

  private static boolean isHalfDay(String token) {
    return token.equalsIgnoreCase("AM/PM") || token.equals("上午/下午");
  }

  /** The letter m means minutes after hours or before seconds, and months elsewhere. */
  private boolean isMinute(int index) {
    return tokens.get(index).length() <= 2
        && (nearestField(index, -1) == 'h' || nearestField(index, 1) == 's');
  }

  private char nearestField(int index, int step) {
    for (int i = index + step; i >= 0 && i < tokens.size(); i += step) {
      char letter = Character.toLowerCase(tokens.get(i).charAt(0));
      if ("ymdhs".indexOf(letter) >= 0) {
        return letter;
      }
    }
    return ' ';
  }

  private String field(String letter, int count) {
    return DateTimeFormatter.ofPattern(letter.repeat(count), locale()).format(date);
  }

  /** Taiwan counts years from 1912, and Japan from the start of each emperor's era. */
  private String eraField(String pattern) {
    if (locale().equals(Locale.TAIWAN)) {
      return DateTimeFormatter.ofPattern(pattern, Locale.TAIWAN).format(MinguoDate.from(date));
    }
    return DateTimeFormatter.ofPattern(pattern, Locale.JAPAN).format(JapaneseDate.from(date));
  }

  /** A code names its language by a Windows locale number, as in {@code [$-411]}. */
  private Locale locale() {
    if (code.contains("411]") || code.contains("ja-JP")) {
      return Locale.JAPAN;
    } else if (code.contains("404]")) {
      return Locale.TAIWAN;
    } else if (code.contains("804]")) {
      return Locale.CHINA;
    }
    return code.contains("412]") ? Locale.KOREA : Locale.US;
  }
}
