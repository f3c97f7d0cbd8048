package dev.nearfind.office.layout;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/** Formats the numbers of a workbook as its cells show them, which is what people search for. */
public final class NumberFormats {
  private static final MathContext EXCEL_PRECISION = new MathContext(15);
  private static final int SHORT_DATE_ID = 14;

  private final Map<Integer, String> customCodes = new HashMap<>();
  private final List<Integer> formatOfStyle = new ArrayList<>();
  private boolean from1904;
  private @Nullable DataFormatter formatter;

  public NumberFormats() {}

  /** Counts dates from 1904, as old workbooks from the Mac do, and not from 1900. */
  public void countDatesFrom1904() {
    from1904 = true;
  }

  public void addFormat(int id, String code) {
    customCodes.put(id, code);
  }

  /** Adds the next cell style. Styles are numbered from 0 in the order in which they are added. */
  public void addStyle(int formatId) {
    formatOfStyle.add(formatId);
  }

  /** Formats a number that is stored as text, or returns the text if it is no number. */
  public String format(String stored, int style) {
    try {
      return format(Double.parseDouble(stored), style);
    } catch (NumberFormatException notANumber) {
      return stored;
    }
  }

  public String format(double value, int style) {
    return formatById(
        value, style >= 0 && style < formatOfStyle.size() ? formatOfStyle.get(style) : 0);
  }

  public String formatById(double value, int id) {
    try {
      String code = id == 0 ? null : customCodes.getOrDefault(id, builtInCode(id));
      boolean validDate = DateUtil.isValidExcelDate(value);
      if (!customCodes.containsKey(id) && isLocaleDate(id) && validDate) {
        return isoDate(value, id);
      } else if (code == null || code.equalsIgnoreCase("General") || code.equals("@")) {
        return plain(value);
      } else if (validDate && DateFormatCode.isDateWithWords(code)) {
        return DateFormatCode.format(code, DateUtil.getLocalDateTime(value, from1904, true));
      }
      if (formatter == null) {
        formatter = new DataFormatter(Locale.US);
      }
      return formatter.formatRawCellContents(value, id, code, from1904).strip();
    } catch (RuntimeException badFormatCode) {
      return plain(value);
    }
  }

  /** Writes every digit, where Excel would show a long account number as 1.23457E+11. */
  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(EXCEL_PRECISION).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** Adds the East Asian and Thai time and number formats, which POI does not know. */
  private static @Nullable String builtInCode(int id) {
    return switch (id) {
      case 32, 75 -> "h:mm";
      case 33, 76 -> "h:mm:ss";
      case 59, 60, 61, 62 -> BuiltinFormats.getBuiltinFormat(id - 58);
      case 67, 68 -> BuiltinFormats.getBuiltinFormat(id - 58);
      case 69, 70 -> BuiltinFormats.getBuiltinFormat(id - 57);
      case 78, 79, 80 -> BuiltinFormats.getBuiltinFormat(id - 33);
      default -> BuiltinFormats.getBuiltinFormat(id);
    };
  }

  /** What these formats show depends on the locale of whoever opens the file. */
  private static boolean isLocaleDate(int id) {
    return switch (id) {
      case SHORT_DATE_ID, 22, 27, 28, 29, 30, 31, 34, 35, 36, 71, 72, 73, 74, 77, 81 -> true;
      default -> id >= 50 && id <= 58;
    };
  }

  /** Some of these formats are times in Chinese and dates in Japanese, so the value decides. */
  private String isoDate(double value, int id) {
    LocalDateTime date = DateUtil.getLocalDateTime(value, from1904, true);
    if (value < 1 && id > 31) {
      return date.toLocalTime().toString();
    }
    boolean hasTime = id != SHORT_DATE_ID && !date.toLocalTime().equals(LocalTime.MIDNIGHT);
    return date.toLocalDate() + (hasTime ? " " + date.toLocalTime() : "");
  }
}
