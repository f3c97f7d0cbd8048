package dev.nearfind.office.layout;

import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Removes the format codes, such as {@code &C&"Arial,Bold"&14}, from a sheet's header or footer.
 */
public final class HeaderFooterCodes {
  private static final Pattern CODE =
      Pattern.compile("&(\"[^\"]*\"|K\\p{XDigit}{6}|K\\d\\d[+-]\\d{3}|\\d{1,3}|P[+-]\\d+|.)");

  private HeaderFooterCodes() {}

  /** Returns the left, centre and right sections on a line each, without the empty ones. */
  public static String toLines(String coded) {
    String text =
        CODE.matcher(coded)
            .replaceAll(
                code ->
                    switch (code.group(1)) {
                      case "&" -> "&";
                      case "L", "C", "R" -> "\n";
                      default -> "";
                    });
    return text.lines()
        .filter(line -> !line.isBlank())
        .map(line -> line.strip() + "\n")
        .collect(Collectors.joining());
  }
}
