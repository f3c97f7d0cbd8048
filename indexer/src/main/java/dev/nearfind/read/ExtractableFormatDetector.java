package dev.nearfind.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.text.ByteScanner;
import java.nio.charset.Charset;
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
      InputBuffer input, @Nullable Charset wide, String name, FileKind kind, boolean extracting) {
    if (kind == FileKind.JSON || kind == FileKind.JSON_LINES) {
      return ExtractableFormat.JSON;
    } else if (kind == FileKind.CSV || kind == FileKind.TSV || kind == FileKind.SEQUENCES) {
      return null;
    }
    if (extracting) {
      awaitSample(input);
    }
    ExtractableFormat format = null;
    if (wide != null
        || kind == FileKind.MAIL
        || mayHaveFormat(input, extracting)
        || (extracting && hasHeaderOnSecondLine(input))) {
      int length = Math.min(input.available(), MAIL_SAMPLE_BYTES);
      String start =
          new String(input.bytes(), input.start(), length, wide != null ? wide : ISO_8859_1);
      format = ByContent.detect(start.stripLeading(), name, kind == FileKind.MAIL, extracting);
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
      default ->
          input.holds(first, "From ")
              || input.holds(first, "LOCUS ")
              || input.holds(first, "ID   ")
              || startsWithHeaderName(input, first);
    };
  }

  private static boolean hasHeaderOnSecondLine(InputBuffer input) {
    int limit = input.start() + Math.min(input.available(), MAX_LEADING_SPACE);
    int lineFeed = ByteScanner.indexOf(input.bytes(), input.start(), limit, '\n');
    return startsWithHeaderName(input, lineFeed + 1 - input.start());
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
    /** What may come before the root element: declarations, comments and white space. */
    private static final Pattern PROLOG_ITEM =
        Pattern.compile("(?s)\\s++|<\\?.*?\\?>|<!--.*?-->|(?i:<!doctype\\s++(?!html)[^>]*+>)");

    private static final Pattern HTML_ROOT =
        Pattern.compile("(?i)<(?:!doctype\\s++html|html|head|body)[\\s>]");
    private static final Pattern ALTO_ROOT = Pattern.compile("<(?:\\w++:)?alto[\\s>]");
    private static final Pattern JSON_START =
        Pattern.compile("[\\[\\s]*+(?:\\{\\s*+\"|\"[^\\n]*\"\\s*+[,\\]])");

    private static final Pattern OFFICE_ROOT =
        Pattern.compile(
            "<(?:\\w++:)?(?:wordDocument|Workbook|package)\\s[^>]*"
                + "(?:word/2003/wordml|microsoft-com:office:spreadsheet|office/2006/xmlPackage)");

    /** Programs export a table or a few paragraphs with no html element around them. */
    private static final Pattern HTML_FRAGMENT =
        Pattern.compile(
            "(?i)<(?:table|tr|div|p|span|h[1-6]|meta|style|font|center|b|i|br|hr|ul|ol|pre|a|img"
                + "|blockquote|form|iframe|strong|main|header|nav)[\\s/>]");

    /** Files of these kinds often start with a tag of HTML, and yet are not HTML. */
    private static final Set<String> OTHER_MARKUP =
        Set.of("md", "markdown", "mdx", "rst", "xml", "vue", "svelte", "astro", "jsx", "tsx");

    private static final Pattern CARD_START = Pattern.compile("(?i)BEGIN:V(?:CARD|CALENDAR)\\s");

    /** The first line of a GenBank or EMBL entry has the length of its sequence. */
    private static final Pattern ENTRY_START =
        Pattern.compile("LOCUS .*\\d +(?:bp|aa)\\b|ID   .*\\d (?:BP|AA)\\.");

    static @Nullable ExtractableFormat detect(
        String start, String name, boolean namedMail, boolean extracting) {
      if (start.isEmpty()) {
        return null;
      } else if (start.startsWith("{\\rtf")) {
        return ExtractableFormat.RTF;
      } else if (ENTRY_START.matcher(start).lookingAt()) {
        return ExtractableFormat.ANNOTATED_SEQUENCES;
      } else if (CARD_START.matcher(start).lookingAt()) {
        return ExtractableFormat.CARDS;
      }
      ExtractableFormat format =
          switch (start.charAt(0)) {
            case '>', '@', ';' -> SequenceDetector.detect(start, SAMPLE_BYTES);
            case '<' -> extracting ? markup(start, name) : null;
            case '{', '[' ->
                extracting && JSON_START.matcher(start).lookingAt() ? ExtractableFormat.JSON : null;
            default -> null;
          };
      return format != null ? format : MailDetector.detect(start, namedMail);
    }

    private static @Nullable ExtractableFormat markup(String start, String name) {
      Matcher prolog = PROLOG_ITEM.matcher(start);
      int root = 0;
      while (prolog.region(root, start.length()).lookingAt()) {
        root = prolog.end();
      }
      String element = start.substring(root);
      if (ALTO_ROOT.matcher(element).lookingAt()) {
        return ExtractableFormat.ALTO;
      } else if (OFFICE_ROOT.matcher(element).lookingAt()) {
        return ExtractableFormat.OFFICE_XML;
      }
      boolean fragment =
          !start.startsWith("<?")
              && !OTHER_MARKUP.contains(FileKind.extension(name))
              && HTML_FRAGMENT.matcher(element).lookingAt();
      return fragment || HTML_ROOT.matcher(element).lookingAt() ? ExtractableFormat.HTML : null;
    }
  }
}
