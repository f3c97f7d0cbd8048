package dev.nearfind.office.layout;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/**
 * Applies a section of an Excel format that has placeholders for digits. Any text may stand between
 * them, as in {@code (000) 000-0000}. POI hands such a code to DecimalFormat, which moves that text
 * to the end.
 */
final class DigitFormatCode {
  private final List<String> tokens;

  /** The index of the decimal point, or the number of tokens if there is none. */
  private final int point;

  private int firstDigit = -1;
  private int decimals;
  private int powerOfTen;
  private boolean groupsThousands;

  DigitFormatCode(FormatSection section) {
    tokens = section.tokens();
    point = tokens.contains(".") ? tokens.indexOf(".") : tokens.size();
    for (int i = 0; i < tokens.size(); i++) {
      if (FormatSection.isDigit(tokens.get(i))) {
        firstDigit = firstDigit < 0 ? i : firstDigit;
        decimals += i > point ? 1 : 0;
      } else if (tokens.get(i).equals("%")) {
        powerOfTen += 2;
      } else if (isCommaAfterDigit(i)) {
        // Between digits a comma asks for groups, and after them it divides by a thousand.
        boolean between = i + 1 < tokens.size() && FormatSection.isDigit(tokens.get(i + 1));
        groupsThousands |= between;
        powerOfTen -= between ? 0 : 3;
      }
    }
  }

  private boolean isCommaAfterDigit(int index) {
    int before = index;
    while (before >= 0 && tokens.get(before).equals(",")) {
      before--;
    }
    return before < index && before >= 0 && FormatSection.isDigit(tokens.get(before));
  }

  String format(BigDecimal value) {
    BigDecimal rounded = value.movePointRight(powerOfTen).setScale(decimals, RoundingMode.HALF_UP);
    String[] halves = rounded.abs().toPlainString().split("\\.", -1);
    StringBuilder shown = wholePart(halves[0].equals("0") ? "" : halves[0]);
    appendFraction(halves.length > 1 ? halves[1] : "", shown);
    return (rounded.signum() < 0 ? "-" : "") + shown.toString().strip();
  }

  /** Fills the placeholders from the right. The first takes all the digits that are left. */
  private StringBuilder wholePart(String digits) {
    StringBuilder shown = new StringBuilder();
    int place = 0;
    if (firstDigit > point) {
      shown.append(digits);
    }
    for (int i = point - 1; i >= 0; i--) {
      String token = tokens.get(i);
      if (!FormatSection.isDigit(token)) {
        shown.insert(0, isCommaAfterDigit(i) ? "" : FormatSection.literal(token));
        continue;
      }
      do {
        if (place < digits.length() || token.equals("0")) {
          shown.insert(0, groupsThousands && place > 0 && place % 3 == 0 ? "," : "");
          shown.insert(
              0, place < digits.length() ? digits.charAt(digits.length() - 1 - place) : '0');
        } else if (token.equals("?")) {
          shown.insert(0, ' ');
        }
        place++;
      } while (i == firstDigit && place < digits.length());
    }
    return shown;
  }

  private void appendFraction(String digits, StringBuilder shown) {
    int significant = digits.length();
    while (significant > 0 && digits.charAt(significant - 1) == '0') {
      significant--;
    }
    int place = 0;
    for (int i = point; i < tokens.size(); i++) {
      String token = tokens.get(i);
      if (!FormatSection.isDigit(token)) {
        shown.append(isCommaAfterDigit(i) ? "" : FormatSection.literal(token));
      } else if (place++ < significant || token.equals("0")) {
        shown.append(digits.charAt(place - 1));
      } else if (token.equals("?")) {
        shown.append(' ');
      }
    }
  }
}
