package dev.nearfind.read.spi;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The names of the headers by which mail is recognised. */
public final class MailHeaderNames {
  /** How many lines of other text may stand above the headers of a message. */
  public static final int MAX_STRAY_LINES = 10;

  private static final Set<String> MAIL_ONLY =
      Set.of("message-id", "received", "return-path", "delivered-to", "mime-version");
  private static final Set<String> COMMON =
      Set.of("from", "to", "cc", "date", "subject", "content-type", "newsgroups");

  private MailHeaderNames() {}

  /** Returns the name of the header on a line, in lower case, or an empty string if it is none. */
  public static String of(String line) {
    String name = line.substring(0, Math.max(0, line.indexOf(':'))).stripTrailing();
    return name.contains(" ") ? "" : name.toLowerCase(Locale.ROOT);
  }

  /** Returns whether a header with this name shows that a list of headers is mail. */
  public static boolean isMailOnly(String name) {
    return MAIL_ONLY.contains(name);
  }

  /** Returns whether most messages have a header of this name, or only mail has. */
  public static boolean isKnown(String name) {
    return MAIL_ONLY.contains(name) || COMMON.contains(name);
  }

  /** Returns the known names among the headers with which a text starts. */
  public static List<String> knownAtStart(String text) {
    return text.lines()
        .takeWhile(line -> !line.isBlank() && (line.charAt(0) <= ' ' || !of(line).isEmpty()))
        .map(MailHeaderNames::of)
        .filter(MailHeaderNames::isKnown)
        .toList();
  }
}
