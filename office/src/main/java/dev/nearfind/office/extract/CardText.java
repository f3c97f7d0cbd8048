package dev.nearfind.office.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.read.text.CharsetLabels;
import dev.nearfind.read.text.EmbeddedText;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.QuotedPrintableInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Extracts vCard and iCalendar: each property on one line, with its value decoded. A photo or an
 * attached file becomes a member. Lines are joined as bytes, because programs fold them even within
 * a character.
 */
public final class CardText {
  /** The name and parameters of a property. A colon within quotes does not end them. */
  private static final Pattern HEAD = Pattern.compile("(?:[^:\"]++|\"[^\"]*+\")*+:");

  private static final Pattern CHARSET = Pattern.compile("(?i);CHARSET=\"?([\\w-]+)");
  private static final Pattern BASE64 =
      Pattern.compile("(?i);(?:ENCODING=B|(?:ENCODING=)?BASE64)[;:]");
  private static final Pattern DATA_URI = Pattern.compile("(?i)data:[^,]{0,100};base64\\\\?,");
  private static final Pattern FILE_NAME =
      Pattern.compile("(?i);(?:X-)?(?:APPLE-)?FILENAME=\"?([^\";:]+)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\,;:nN])");

  private final @Nullable Charset declared;
  private final Writer out;
  private final DocumentParts parts;

  private CardText(@Nullable Charset declared, Writer out, DocumentParts parts) {
    this.declared = declared;
    this.out = out;
    this.parts = parts;
  }

  /** {@code declared} is the encoding of the properties that name none and are not UTF-8. */
  public static void write(
      InputStream cards, @Nullable Charset declared, Writer out, DocumentParts parts)
      throws IOException {
    CardText text = new CardText(declared, out, parts);
    BufferedReader lines = new BufferedReader(new InputStreamReader(cards, ISO_8859_1));
    StringBuilder property = new StringBuilder();
    for (String line; (line = lines.readLine()) != null; ) {
      if (endsWithSoftBreak(property)) {
        property.setLength(property.length() - 1);
        property.append(line);
      } else if (line.startsWith(" ") || line.startsWith("\t")) {
        property.append(line, 1, line.length());
      } else {
        text.writeProperty(property.toString());
        property.setLength(0);
        property.append(line.startsWith("\357\273\277") ? line.substring(3) : line);
      }
    }
    text.writeProperty(property.toString());
  }

  private static boolean endsWithSoftBreak(StringBuilder property) {
    return !property.isEmpty()
        && property.charAt(property.length() - 1) == '='
        && isQuotedPrintable(headOf(property));
  }

  private static String headOf(CharSequence property) {
    Matcher head = HEAD.matcher(property);
    return head.lookingAt() ? head.group() : "";
  }

  private static boolean isQuotedPrintable(String head) {
    return head.toUpperCase(Locale.ROOT).contains("QUOTED-PRINTABLE");
  }

  private void writeProperty(String property) throws IOException {
    if (property.isEmpty()) {
      return;
    }
    String head = headOf(property);
    Matcher label = CHARSET.matcher(head);
    Charset charset = label.find() ? CharsetLabels.resolve(label.group(1)) : declared;
    String shownHead = EmbeddedText.decodeShort(head.getBytes(ISO_8859_1), charset);
    String name = head.split("[;:]", 2)[0].toLowerCase(Locale.ROOT);
    Matcher dataUri = DATA_URI.matcher(property).region(head.length(), property.length());
    boolean isDataUri = dataUri.lookingAt();
    InputStream value =
        new ByteArrayInputStream(
            property.substring(isDataUri ? dataUri.end() : head.length()).getBytes(ISO_8859_1));
    out.write(shownHead);
    if (isDataUri || BASE64.matcher(head).find()) {
      Matcher fileName = FILE_NAME.matcher(shownHead);
      // A key is a certificate, which is no document.
      if (!name.equals("key")) {
        parts.member(
            fileName.find() ? fileName.group(1) : parts.nextName(name),
            new Base64Body(value),
            charset);
      }
      out.write('\n');
      return;
    }
    byte[] bytes =
        (isQuotedPrintable(head)
                ? new QuotedPrintableInputStream(value, DecodeMonitor.SILENT)
                : value)
            .readAllBytes();
    String text = unescape(EmbeddedText.decodeShort(bytes, charset));
    if (name.equals("x-alt-desc")) {
      out.write('\n');
      HtmlText.write(text, out, parts);
    } else {
      out.append(text).append(text.endsWith("\n") ? "" : "\n");
    }
  }

  private static String unescape(String value) {
    return ESCAPE
        .matcher(value)
        .replaceAll(
            escape ->
                escape.group(1).equalsIgnoreCase("n")
                    ? "\n"
                    : Matcher.quoteReplacement(escape.group(1)));
  }
}
