package dev.nearfind.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Draws speed-ups as bars on a logarithmic scale. */
final class Chart {
  private static final int LEFT = 470;
  private static final int DECADE = 80;
  private static final int STEP = 24;

  private final Map<String, Row> bars = new LinkedHashMap<>();

  Row show(String group, Row row) {
    bars.put(group + ": " + row.label().replace("`", ""), row);
    return row;
  }

  void write(Path file) throws IOException {
    bars.values().removeIf(Row::isEmpty); // A section that failed may have left some.
    int height = STEP * bars.size() + 70;
    StringBuilder svg = new StringBuilder();
    svg.append(
        format(
            "<svg xmlns='http://www.w3.org/2000/svg' width='960' height='%d' font-family='sans-serif' font-size='12'>%n",
            height));
    svg.append("<rect width='100%' height='100%' fill='#fff'/>\n");
    svg.append(
        "<text x='12' y='22' font-size='14' font-weight='bold'>How many times as fast nearfind is (median of ten queries)</text>\n");
    for (int power = -2; power <= 3; power++) {
      double x = xOf(Math.pow(10, power));
      svg.append(
          format(
              "<path d='M%.0f 34V%d' stroke='%s'/>", x, height - 28, power == 0 ? "#333" : "#ddd"));
      svg.append(
          format(
              "<text x='%.0f' y='%d' text-anchor='middle'>%s×</text>%n",
              x, height - 12, Row.number(Math.pow(10, power), 1)));
    }
    int y = 40;
    for (Map.Entry<String, Row> bar : new TreeMap<>(bars).entrySet()) {
      double speedUp = bar.getValue().speedUp();
      double from = Math.min(xOf(1), xOf(speedUp));
      double to = Math.max(xOf(1), xOf(speedUp));
      svg.append(
          format(
              "<text x='%d' y='%d' text-anchor='end'>%s</text>", LEFT - 10, y + 12, bar.getKey()));
      svg.append(
          format(
              "<rect x='%.1f' y='%d' width='%.1f' height='16' fill='%s'/>",
              from, y, to - from, speedUp >= 1 ? "#2b6cb0" : "#c05621"));
      svg.append(
          format(
              "<text x='%.0f' y='%d'>%s×</text>%n",
              to + 5, y + 12, Row.number(speedUp, speedUp < 100 ? 2 : 3)));
      y += STEP;
    }
    Files.writeString(file, svg.append("</svg>\n"));
  }

  private static double xOf(double speedUp) {
    return LEFT + DECADE * (2 + Math.log10(speedUp));
  }

  @SuppressWarnings("AnnotateFormatMethod") // Its annotation is not worth a dependency.
  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
