package dev.nearfind.office;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/** Shows the numbers of a workbook as its cells do, since that is what people search for. */
final class NumberFormats {
  private static final MathContext EXCEL_PRECISION = new MathContext(15);

  private final Map<Integer, String> custom = new HashMap<>();
  private final List<Integer> formatOfStyle = new ArrayList<>();
  private final boolean from1904;
  private @Nullable DataFormatter formatter;

  NumberFormats(boolean from1904) {
    this.from1904 = from1904;
  }

  void read(Xml styles) throws XMLStreamException {
    String list = "";
    while (styles.nextStart()) {
      if (styles.depth() == 2) {
        list = styles.name();
      } else if (list.equals("numFmts") && styles.name().equals("numFmt")) {
        custom.put(styles.number("numFmtId", 0), styles.attribute("formatCode"));
      } else if (list.equals("cellXfs") && styles.name().equals("xf")) {
        formatOfStyle.add(styles.number("numFmtId", 0));
      }
    }
  }

  String show(String stored, int style) {
    int id = style >= 0 && style < formatOfStyle.size() ? formatOfStyle.get(style) : 0;
    try {
      double value = Double.parseDouble(stored);
      String code = id == 0 ? null : custom.getOrDefault(id, BuiltinFormats.getBuiltinFormat(id));
      if (!custom.containsKey(id) && isLocalDate(id) && DateUtil.isValidExcelDate(value)) {
        LocalDateTime date = DateUtil.getLocalDateTime(value, from1904, true);
        boolean timed = id != 14 && !date.toLocalTime().equals(LocalTime.MIDNIGHT);
        return date.toLocalDate() + (timed ? " " + date.toLocalTime() : "");
      } else if (code == null || code.equalsIgnoreCase("General") || code.equals("@")) {
        // Excel would turn a long account number into 1.23457E+11.
        return BigDecimal.valueOf(value)
            .round(EXCEL_PRECISION)
            .stripTrailingZeros()
            .toPlainString();
      }
      if (formatter == null) {
        formatter = new DataFormatter(Locale.US);
      }
      return formatter.formatRawCellContents(value, id, code, from1904).strip();
    } catch (RuntimeException notANumberOrAFormat) {
      return stored;
    }
  }

  /** These formats follow the settings of whoever opens the file, so ISO 8601 stands for them. */
  private static boolean isLocalDate(int id) {
    return id == 14 || id == 22 || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);
  }
}
