package dev.nearfind.cli.console;

import java.util.List;

/** Numbers as people read them, the same in every locale. */
public final class HumanUnits {
  private static final List<String> UNITS = List.of("kB", "MB", "GB", "TB", "PB", "EB");

  private HumanUnits() {}

  /** Returns a number that is not negative, with commas between its thousands. */
  public static String of(long number) {
    StringBuilder digits = new StringBuilder().append(number);
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** Returns a number of things, such as "1 file" or "1,200 files". */
  public static String of(long number, String thing) {
    return of(number) + " " + thing + (number == 1 ? "" : "s");
  }

  /** Returns a size, such as "512 bytes" or "1.3 GB". */
  public static String ofBytes(long bytes) {
    if (bytes < 1000) {
      return of(bytes, "byte");
    }
    int unit = 0;
    double size = bytes / 1000.0;
    for (; size >= 999.95; size /= 1000) {
      unit++;
    }
    long tenths = Math.round(size * 10);
    return tenths / 10 + "." + tenths % 10 + " " + UNITS.get(unit);
  }
}
