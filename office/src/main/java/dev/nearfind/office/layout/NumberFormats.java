package dev.nearfind.office.layout;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/** Formats the numbers of a workbook as its cells show them, which is what people search for. */
public final class NumberFormats {

  private static final int SHORT_DATE_ID = 14;

  private final Map<Integer, String> customCodes = new HashMap<>();
  private final List<Integer> formatOfStyle = new ArrayList<>();
  private boolean from1904;
  private final Map<Integer, FormatCode> parsedCodes = new HashMap<>();

  public NumberFormats() {}

  /** Counts dates from 1904, as old workbooks from the Mac do, and not from 1900. */
  public void countDatesFrom1904() {
    from1904 = true;
    parsedCodes.clear();
  }

  public void addFormat(int id, String code) {
    customCodes.put(id, code);
    parsedCodes.remove(id);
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
    return formatById(value, formatOf(style));
  }

  private int formatOf(int style) {
    return style >= 0 && style < formatOfStyle.size() ? formatOfStyle.get(style) : 0;
  }

  public String formatById(double value, int id) {
    try {
      if (!customCodes.containsKey(id) && isLocaleDate(id) && DateUtil.isValidExcelDate(value)) {
        return isoDate(value, id);
      }
      return id == 0 ? FormatCode.plain(value) : code(id).format(value);
    } catch (RuntimeException badFormatCode) {
      return FormatCode.plain(value);
    }
  }

  /** Formats a number whose format is given by its id and its code. */
  public String format(double value, int id, String code) {
    if (!customCodes.containsKey(id) && !code.equals(BuiltinFormats.getBuiltinFormat(id))) {
      addFormat(id, code);
    }
    return formatById(value, id);
  }

  /** Formats a cell that holds text. A format may put words around it. */
  public String formatText(String text, int style) {
    int id = formatOf(style);
    return id == 0 || text.isEmpty() || !customCodes.containsKey(id) ? text : code(id).format(text);
  }

  /** Formats a date or a time that is stored as in ISO 8601, or returns the text if it is none. */
  public String formatIsoDate(String stored, int style) {
    String iso = stored.strip().replaceFirst("Z$", "");
    if (formatOf(style) == 0) {
      return iso.replaceFirst("T00:00:00(\\.0+)?$", "").replace('T', ' ');
    }
    try {
      int time = iso.indexOf('T') + 1;
      double days =
          iso.contains(":")
              ? LocalTime.parse(iso.substring(time)).toNanoOfDay() / 1e6 / DateUtil.DAY_MILLISECONDS
              : 0;
      if (iso.contains("-") && !iso.startsWith("1899-12-3")) {
        days +=
            DateUtil.getExcelDate(
                LocalDate.parse(time > 0 ? iso.substring(0, time - 1) : iso), from1904);
      }
      return days < 0 ? iso : format(days, style);
    } catch (DateTimeParseException notADate) {
      return stored;
    }
  }

  private FormatCode code(int id) {
    return parsedCodes.computeIfAbsent(
        id,
        unparsed -> {
          String code = customCodes.getOrDefault(id, builtInCode(id));
          return new FormatCode(
              code == null || code.startsWith("reserved-") ? "General" : code, from1904);
        });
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
