package dev.nearfind.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.read.io.InputBuffer;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a {@link ExtractableFormat} by the start of a text and by its name. It runs for every
 * text file, so it rejects most of them by their first few bytes, with no allocation.
 */
final class ExtractableFormatDetector {
  /** Servers put many long headers before those of the sender. */
  private static final int MAIL_SAMPLE_BYTES = 32 << 10;

  private static final int SAMPLE_BYTES = 8 << 10;
  private static final int MAX_LEADING_SPACE = 256;
  private static final int MAX_HEADER_NAME_BYTES = 76;

  private ExtractableFormatDetector() {}

  /**
   * Returns the format, or null for plain text.
   *
   * @param wide the encoding, if it is UTF-16 or UTF-32
   * @param extracting whether the text will be extracted. If not, only formats that get a warning
   *     are looked for, and a pipe is never waited for.
   */
  static @Nullable ExtractableFormat detect(
      InputBuffer input, @Nullable Charset wide, FileKind kind, boolean extracting) {
    if (kind == FileKind.JSON || kind == FileKind.JSON_LINES) {
      return ExtractableFormat.JSON;
    } else if (kind == FileKind.CSV || kind == FileKind.TSV || kind == FileKind.SEQUENCES) {
      return null;
    }
    if (extracting) {
      awaitSample(input);
    }
    ExtractableFormat format = null;
    if (wide != null || kind == FileKind.MAIL || mayHaveFormat(input, extracting)) {
      int length = Math.min(input.available(), MAIL_SAMPLE_BYTES);
      String start =
          new String(input.bytes(), input.start(), length, wide != null ? wide : ISO_8859_1);
      format = ByContent.detect(start.stripLeading(), kind == FileKind.MAIL, extracting);
    }
    boolean namedHtml = kind == FileKind.HTML && (format == null || !format.mayHoldBinaryData());
    return namedHtml ? ExtractableFormat.HTML : format;
  }

  /** Waits for a pipe's first line, and for a whole sample only if that may start a format. */
  private static void awaitSample(InputBuffer input) {
    for (int at = 0; at < MAX_LEADING_SPACE && input.require(at + 1); at++) {
      if (input.peek(at) == '\n') {
        break;
      }
    }
    if (!startsLikeLog(input) && mayHaveFormat(input, /* extracting= */ true)) {
      input.require(SAMPLE_BYTES);
    }
  }

  /**
   * Lines of logs often start like JSON, or like a header with no small letter: "INFO:", "12:00".
   */
  private static boolean startsLikeLog(InputBuffer input) {
    int at = 0;
    while (Character.isDigit(input.peek(at)) || Character.isUpperCase(input.peek(at))) {
      at++;
    }
    return input.holds(0, "{\"") || input.peek(0) == '[' || input.peek(at) == ':';
  }

  private static boolean mayHaveFormat(InputBuffer input, boolean extracting) {
    int first = 0;
    while (first < MAX_LEADING_SPACE && input.peek(first) >= 0 && input.peek(first) <= ' ') {
      first++;
    }
    return switch (input.peek(first)) {
      case '>', '@', ';' -> true;
      case '<', '[' -> extracting;
      case '{' -> extracting || input.holds(first, "{\\rtf");
      default -> input.holds(first, "From ") || startsWithHeaderName(input, first);
    };
  }

  private static boolean startsWithHeaderName(InputBuffer input, int first) {
    for (int at = first; at < first + MAX_HEADER_NAME_BYTES; at++) {
      int c = input.peek(at);
      if (c != '-' && c != '_' && !(c >= 0 && c < 0x80 && Character.isLetterOrDigit(c))) {
        return c == ':' && at > first;
      }
    }
    return false;
  }

  /** The closer look. It is a class of its own so that its patterns compile only when needed. */
  private static final class ByContent {
    private static final String GIT_PATCH_DATE = "Mon Sep 17 00:00:00 2001";

    /** A header with one of these names shows that a list of headers is mail. */
    private static final Set<String> MAIL_ONLY_HEADERS =
        Set.of("message-id", "received", "return-path", "delivered-to", "mime-version");

    private static final Set<String> COMMON_HEADERS =
        Set.of("from", "to", "cc", "date", "subject", "content-type", "newsgroups");

    /** What may come before the root element: declarations, comments and white space. */
    private static final Pattern PROLOG_ITEM =
        Pattern.compile("(?s)\\s++|<\\?.*?\\?>|<!--.*?-->|(?i:<!doctype\\s++(?!html)[^>]*+>)");

    private static final Pattern HTML_ROOT =
        Pattern.compile("(?i)<(?:!doctype\\s++html|html|head|body)[\\s>]");
    private static final Pattern ALTO_ROOT = Pattern.compile("<(?:\\w++:)?alto[\\s>]");
    private static final Pattern JSON_START =
        Pattern.compile("[\\[\\s]*+(?:\\{\\s*+\"|\"[^\\n]*\"\\s*+[,\\]])");

    static @Nullable ExtractableFormat detect(String start, boolean namedMail, boolean extracting) {
      if (start.isEmpty()) {
        return null;
      } else if (start.startsWith("{\\rtf")) {
        return ExtractableFormat.RTF;
      }
      return switch (start.charAt(0)) {
        case '>', '@', ';' -> SequenceDetector.detect(start, SAMPLE_BYTES);
        case '<' -> extracting ? markup(start) : null;
        case '{', '[' ->
            extracting && JSON_START.matcher(start).lookingAt() ? ExtractableFormat.JSON : null;
        default -> mail(start, namedMail);
      };
    }

    private static @Nullable ExtractableFormat markup(String start) {
      Matcher prolog = PROLOG_ITEM.matcher(start);
      int root = 0;
      while (prolog.region(root, start.length()).lookingAt()) {
        root = prolog.end();
      }
      if (ALTO_ROOT.matcher(start).region(root, start.length()).lookingAt()) {
        return ExtractableFormat.ALTO;
      }
      boolean html = HTML_ROOT.matcher(start).region(root, start.length()).lookingAt();
      return html ? ExtractableFormat.HTML : null;
    }

    private static @Nullable ExtractableFormat mail(String start, boolean namedMail) {
      List<String> lines = start.lines().takeWhile(line -> !line.isEmpty()).toList();
      String first = lines.getFirst();
      boolean mailbox = first.startsWith("From ");
      // Apple Mail puts the length of the message on the first line.
      boolean counted = namedMail && first.strip().chars().allMatch(Character::isDigit);
      Set<String> known = new HashSet<>();
      boolean certain = false;
      int headers = 0;
      for (String line : lines.subList(mailbox || counted ? 1 : 0, lines.size())) {
        String name = line.substring(0, Math.max(0, line.indexOf(':'))).toLowerCase(Locale.ROOT);
        if (line.charAt(0) <= ' ' || line.startsWith(">From ")) {
          continue;
        } else if (name.isEmpty() || name.contains(" ")) {
          break;
        }
        headers++;
        certain |= MAIL_ONLY_HEADERS.contains(name) || (name.equals("from") && line.contains("@"));
        if (MAIL_ONLY_HEADERS.contains(name) || COMMON_HEADERS.contains(name)) {
          known.add(name);
        }
      }
      if (!(namedMail && headers > 0) && !((certain || mailbox) && known.size() >= 2)) {
        return null;
      } else if (mailbox) {
        return first.endsWith(GIT_PATCH_DATE)
            ? ExtractableFormat.PATCH_MAILBOX
            : ExtractableFormat.MAILBOX;
      }
      return ExtractableFormat.MESSAGE;
    }
  }
}
