package dev.nearfind.read;

import dev.nearfind.read.spi.MailHeaderNames;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells a message or a mailbox from other text that has lines like headers. */
final class MailDetector {
  private static final String GIT_PATCH_DATE = "Mon Sep 17 00:00:00 2001";

  private MailDetector() {}

  /**
   * Returns the format, or null if the text is not mail.
   *
   * @param named whether the name of the file says that it is mail, so that less proof is needed
   */
  static @Nullable ExtractableFormat detect(String start, boolean named) {
    ExtractableFormat format = detectAt(start, named, /* afterStrayLines= */ false);
    int from = 0;
    // Gateways and export tools put a line or two of their own above the headers.
    for (int stray = named ? MailHeaderNames.MAX_STRAY_LINES : 1;
        format == null && stray > 0;
        stray--) {
      from = start.indexOf('\n', from) + 1;
      if (from == 0) {
        break;
      }
      format = detectAt(start.substring(from), named, /* afterStrayLines= */ true);
    }
    return format;
  }

  private static @Nullable ExtractableFormat detectAt(
      String text, boolean named, boolean afterStrayLines) {
    String first = text.lines().findFirst().orElse("");
    boolean mailbox = first.startsWith("From ");
    // Apple Mail puts the length of the message on the first line.
    boolean counted =
        named && !first.isBlank() && first.strip().chars().allMatch(Character::isDigit);
    List<String> lines =
        text.lines()
            .skip(mailbox || counted ? 1 : 0)
            .takeWhile(
                line ->
                    !line.isEmpty()
                        && (isContinuation(line) || !MailHeaderNames.of(line).isEmpty()))
            .filter(line -> !isContinuation(line))
            .toList();
    Set<String> known = new HashSet<>();
    boolean fromServer = false;
    boolean hasSender = false;
    for (String line : lines) {
      String name = MailHeaderNames.of(line);
      fromServer |= MailHeaderNames.isMailOnly(name);
      hasSender |= name.equals("from") && line.contains("@");
      if (MailHeaderNames.isKnown(name)) {
        known.add(name);
      }
    }
    boolean isMail =
        afterStrayLines
            ? known.size() >= 2 && (named || fromServer)
            : (named && !lines.isEmpty())
                || (known.size() >= 2 && (fromServer || hasSender || mailbox));
    if (!isMail) {
      return null;
    } else if (mailbox) {
      return first.endsWith(GIT_PATCH_DATE)
          ? ExtractableFormat.PATCH_MAILBOX
          : ExtractableFormat.MAILBOX;
    }
    return ExtractableFormat.MESSAGE;
  }

  private static boolean isContinuation(String line) {
    return line.charAt(0) <= ' ' || line.startsWith(">From ");
  }
}
