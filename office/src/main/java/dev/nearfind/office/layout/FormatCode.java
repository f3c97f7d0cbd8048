package dev.nearfind.office.layout;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;

/** An Excel format code, ready to be applied to the numbers and texts of cells. */
final class FormatCode {
  private static final MathContext EXCEL_PRECISION = new MathContext(15);

  private record Choice(
      FormatSection section, boolean conditional, DoubleFunction<String> formatter) {}

  private final List<FormatSection> sections;
  private final List<Choice> forNumbers;
  private final boolean from1904;

  FormatCode(String code, boolean from1904) {
    this.from1904 = from1904;
    sections = FormatSection.parse(code);
    forNumbers =
        sections.stream()
            .limit(3)
            .filter(section -> !section.isForText())
            .map(section -> new Choice(section, section.hasCondition(), formatterOf(section)))
            .toList();
  }

  /** Writes every digit, where Excel would show a long account number as 1.23457E+11. */
  static String plain(double value) {
    return Double.isFinite(value)
        ? decimal(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  private static BigDecimal decimal(double value) {
    return BigDecimal.valueOf(value).round(EXCEL_PRECISION);
  }

  private DoubleFunction<String> formatterOf(FormatSection section) {
    List<String> tokens = section.tokens();
    if (DateFormatCode.isDate(section)) {
      DateFormatCode date = new DateFormatCode(section);
      return value ->
          DateUtil.isValidExcelDate(value) ? date.format(value, from1904) : plain(value);
    } else if (tokens.stream().anyMatch(FormatSection::isGeneral)
        || tokens.stream().noneMatch(FormatSection::isDigit)) {
      return value -> (value < 0 ? "-" : "") + section.fill(plain(Math.abs(value))).strip();
    }
    String code = String.join("", tokens);
    if (tokens.stream().anyMatch(token -> token.matches("(?i)e[+-]"))
        || code.matches("(?s).*[?#]/[?#\\d].*")) {
      // Scientific notation and fractions.
      DataFormatter formatter = new DataFormatter(Locale.US);
      return value -> formatter.formatRawCellContents(value, -1, code).strip();
    }
    DigitFormatCode digits = new DigitFormatCode(section);
    return value -> digits.format(decimal(value));
  }

  /** A value that its format hides is shown plain, since the cell still holds it. */
  String format(double value) {
    String shown = forNumbers.isEmpty() ? "" : formatInItsSection(value);
    return shown.isEmpty() ? plain(value) : shown;
  }

  private String formatInItsSection(double value) {
    if (forNumbers.getFirst().conditional()) {
      for (Choice choice : forNumbers) {
        if (choice.section().admits(value)) {
          // A section that is only for negative numbers writes their sign itself.
          return choice
              .formatter()
              .apply(value < 0 && !choice.section().admits(0) ? -value : value);
        }
      }
      return "";
    } else if (value < 0 && forNumbers.size() > 1) {
      String shown = forNumbers.get(1).formatter().apply(-value);
      return forNumbers.get(1).section().tokens().isEmpty() ? "" : shown;
    }
    return forNumbers.get(value == 0 && forNumbers.size() > 2 ? 2 : 0).formatter().apply(value);
  }

  String format(String text) {
    FormatSection last = sections.getLast();
    // Accounting formats pad a text with spaces, which would only get in the way of a search.
    return last.isForText() && !last.fill("").isBlank() ? last.fill(text).strip() : text;
  }
}
