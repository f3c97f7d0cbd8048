package dev.nearfind.office.layout;

import java.time.LocalDateTime;
import java.time.chrono.JapaneseDate;
import java.time.chrono.MinguoDate;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.util.LocaleID;

/**
 * Applies a section of an Excel format that shows a date or a time. POI ignores the language that a
 * code names, and takes most codes with words, such as {@code h"時"mm"分"}, for number formats.
 */
final class DateFormatCode {
  private static final Pattern FIELD =
      Pattern.compile("(?i)y+|m+|d+|h+|s+|a{3,4}|\\[(?:h+|m+|s+)]");

  /** A language is named by a Windows number, as in [$-407], or by a tag, as in [$-de-DE]. */
  private static final Pattern LANGUAGE =
      Pattern.compile("\\[\\$[^-]*+-(?:\\p{XDigit}*?(\\p{XDigit}{1,4})]|([a-zA-Z][\\w-]*+))");

  private static final int BUDDHIST_ERA_OFFSET = 543;

  private final List<String> tokens;
  private final Locale locale;
  private final boolean hasHalfDay;
  private final boolean hasDay;
  private final boolean hasFractionOfSecond;

  DateFormatCode(FormatSection section) {
    tokens = section.tokens();
    locale = localeOf(String.join("", tokens));
    hasHalfDay = tokens.stream().anyMatch(DateFormatCode::isHalfDay);
    hasDay = tokens.stream().anyMatch(token -> token.matches("(?i)dd?"));
    hasFractionOfSecond = String.join("", tokens).matches("(?is).*s]?[.,]0.*");
  }

  static boolean isDate(FormatSection section) {
    // The zeros of a fraction of a second are the only digits in a date.
    String code =
        String.join(
            "",
            section.tokens().stream()
                .filter(token -> !token.matches("(?s)[\"\\\\_*].*|\\[[^hHmMsS].*"))
                .toList());
    return section.tokens().stream().anyMatch(token -> FIELD.matcher(token).matches())
        && !code.replaceAll("(?i)s]?[.,]0+", "").matches("(?is).*(?:[#?]|General|0[0.,]|^0).*");
  }

  private static Locale localeOf(String code) {
    Matcher language = LANGUAGE.matcher(code);
    String tag = "";
    if (language.find()) {
      LocaleID id =
          language.group(1) == null ? null : LocaleID.lookupByLcid(lcidOf(language.group(1)));
      tag = id != null ? id.getLanguageTag() : language.group(2) != null ? language.group(2) : "";
    }
    Locale named = Locale.forLanguageTag(tag).stripExtensions();
    // Some numbers and tags stand for the language of whoever opens the file.
    return named.getLanguage().isEmpty()
            || named.getLanguage().equals("en")
            || tag.startsWith("invalid")
        ? Locale.US
        : named;
  }

  /** Excel has numbers of its own, such as FC19, for a language with months in the genitive. */
  private static int lcidOf(String hex) {
    int number = Integer.parseInt(hex, 16);
    return number > 0xFC00 ? 0x400 | (number & 0x3FF) : number;
  }

  /** {@code days} must be a valid date of Excel. */
  String format(double days, boolean from1904) {
    LocalDateTime date = DateUtil.getLocalDateTime(days, from1904, !hasFractionOfSecond);
    long seconds =
        Math.round(days * DateUtil.DAY_MILLISECONDS + (hasFractionOfSecond ? 0 : 500)) / 1000;
    StringBuilder text = new StringBuilder();
    int fractionDigits = 0;
    for (int i = 0; i < tokens.size(); i++) {
      String token = tokens.get(i);
      if (hasFractionOfSecond && token.equals("0") && fractionDigits < 3) {
        text.append(padded(date.get(ChronoField.MILLI_OF_SECOND), 3).charAt(fractionDigits++));
      } else if (token.startsWith("[") && FIELD.matcher(token).matches()) {
        char unit = letterOf(token);
        text.append(
            padded(seconds / (unit == 'h' ? 3600 : unit == 'm' ? 60 : 1), token.length() - 2));
      } else {
        text.append(expand(i, date));
      }
    }
    return text.toString().strip();
  }

  private String expand(int index, LocalDateTime date) {
    String token = tokens.get(index);
    int length = token.length();
    if (isHalfDay(token)) {
      return halfDay(token, date);
    }
    return switch (Character.toLowerCase(token.charAt(0))) {
      case 'y' -> length <= 2 ? padded(date.getYear() % 100, 2) : padded(date.getYear(), 4);
      case 'b' -> buddhistYear(token, date);
      case 'm' ->
          length > 2
              ? monthName(length, date)
              : padded(isMinute(index) ? date.getMinute() : date.getMonthValue(), length);
      case 'd' -> length <= 2 ? padded(date.getDayOfMonth(), length) : dayName(length, date);
      case 'a' -> length >= 3 ? dayName(length, date) : token;
      case 'h' ->
          padded(hasHalfDay ? (date.getHour() + 11) % 12 + 1 : date.getHour(), Math.min(length, 2));
      case 's' -> padded(date.getSecond(), Math.min(length, 2));
      case 'e' -> hasEras() ? eraField(length == 1 ? "y" : "yy", date) : padded(date.getYear(), 4);
      case 'g' -> hasEras() ? eraField(length == 1 ? "GGGGG" : "GGGG", date) : "";
      default -> FormatSection.literal(token);
    };
  }

  private static String padded(long number, int width) {
    String digits = Long.toString(number);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }

  /** B1 and B2 choose a calendar, and show nothing. */
  private static String buddhistYear(String token, LocalDateTime date) {
    int year = date.getYear() + BUDDHIST_ERA_OFFSET;
    return token.matches("(?i)b[12]")
        ? ""
        : token.length() <= 2 ? padded(year % 100, 2) : padded(year, 4);
  }

  /** In Russian, Polish and others, a month has another form after the number of a day. */
  private String monthName(int length, LocalDateTime date) {
    TextStyle style =
        length == 3 ? TextStyle.SHORT : length == 5 ? TextStyle.NARROW : TextStyle.FULL;
    return date.getMonth()
        .getDisplayName(hasDay && length != 3 ? style : style.asStandalone(), locale);
  }

  private String dayName(int length, LocalDateTime date) {
    return date.getDayOfWeek()
        .getDisplayName(length == 3 ? TextStyle.SHORT_STANDALONE : TextStyle.FULL, locale);
  }

  private static boolean isHalfDay(String token) {
    return token.equalsIgnoreCase("AM/PM")
        || token.equalsIgnoreCase("A/P")
        || token.equals("上午/下午");
  }

  private String halfDay(String token, LocalDateTime date) {
    return token.equalsIgnoreCase("AM/PM")
        ? DateTimeFormatter.ofPattern("a", locale).format(date)
        : token.split("/", 2)[date.getHour() < 12 ? 0 : 1];
  }

  /** The letter m means minutes after hours or before seconds, and months elsewhere. */
  private boolean isMinute(int index) {
    return nearestField(index, -1) == 'h' || nearestField(index, 1) == 's';
  }

  private char nearestField(int index, int step) {
    for (int i = index + step; i >= 0 && i < tokens.size(); i += step) {
      char letter = letterOf(tokens.get(i));
      if ("ymdhs".indexOf(letter) >= 0) {
        return letter;
      }
    }
    return ' ';
  }

  private static char letterOf(String token) {
    return Character.toLowerCase(token.charAt(token.length() > 2 && token.startsWith("[") ? 1 : 0));
  }

  /** A code with a name of an era but no language comes from Japan. */
  private boolean hasEras() {
    return locale.getLanguage().equals("ja")
        || locale.getCountry().equals("TW")
        || tokens.stream().anyMatch(token -> letterOf(token) == 'g' && !token.startsWith("["));
  }

  /** Taiwan counts years from 1912, and Japan from the start of each emperor's era. */
  private String eraField(String pattern, LocalDateTime date) {
    if (locale.getCountry().equals("TW")) {
      return DateTimeFormatter.ofPattern(pattern, Locale.TAIWAN).format(MinguoDate.from(date));
    }
    return DateTimeFormatter.ofPattern(pattern, Locale.JAPAN).format(JapaneseDate.from(date));
  }
}
