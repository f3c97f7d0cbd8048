package dev.nearfind.office.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.read.text.CharsetLabels;
import dev.nearfind.read.text.EmbeddedText;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.stream.NameValuePair;
import org.apache.james.mime4j.stream.RawBody;
import org.apache.james.mime4j.stream.RawField;
import org.apache.james.mime4j.stream.RawFieldParser;
import org.apache.james.mime4j.util.MimeParameterMapping;
import org.apache.james.mime4j.util.MimeUtil;
import org.jspecify.annotations.Nullable;

/** The headers of a message or of one of its parts, which it decodes for display. */
final class MimeHeaders {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** The start of an encoded word of RFC 2047, with its charset and perhaps a language. */
  private static final Pattern ENCODED_WORD_START =
      Pattern.compile("=\\?([\\w.:-]++)(?:\\*[\\w-]*+)?(?=\\?[BbQq]\\?)");

  private final List<Field> fields = new ArrayList<>();

  void add(Field field) {
    fields.add(field);
  }

  /** Writes each header on one line, and then an empty line. */
  void writeTo(Writer out) throws IOException {
    for (Field field : fields) {
      out.append(decodeWords(decodeRaw(field)).strip()).append('\n');
    }
    out.append('\n');
  }

  /** Writes the headers of a part only if they are malformed, since they may then be its text. */
  void writeIfMalformed(Writer out) throws IOException {
    if (fields.stream().anyMatch(MimeHeaders::isMalformed)) {
      writeTo(out);
    }
  }

  private static boolean isMalformed(Field field) {
    return field.getName().equals(LenientFieldBuilder.MALFORMED);
  }

  /** Returns a parameter of Content-Type, in lower case, or an empty string. */
  String contentTypeParameter(String name) {
    for (Field field : fields) {
      if (field.getName().equalsIgnoreCase("Content-Type")) {
        RawField raw = new RawField(field.getName(), field.getBody());
        for (NameValuePair pair : RawFieldParser.DEFAULT.parseRawBody(raw).getParams()) {
          if (pair.getName().equalsIgnoreCase(name) && pair.getValue() != null) {
            return pair.getValue().toLowerCase(Locale.ROOT);
          }
        }
      }
    }
    return "";
  }

  @Nullable Charset charset() {
    return CharsetLabels.resolve(contentTypeParameter("charset"));
  }

  /** Returns the name of the attached file without any folder, or an empty string. */
  String fileName() {
    String name = decodedParameter("Content-Disposition", "filename");
    name = name.isBlank() ? decodedParameter("Content-Type", "name") : name;
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1).strip();
  }

  private String decodedParameter(String header, String name) {
    for (Field field : fields) {
      if (field.getName().equalsIgnoreCase(header)) {
        String line = decodeRaw(field);
        RawBody body =
            RawFieldParser.DEFAULT.parseRawBody(
                new RawField(header, line.substring(line.indexOf(':') + 1)));
        // This joins and decodes the pieces of RFC 2231.
        MimeParameterMapping parameters = new MimeParameterMapping();
        for (NameValuePair pair : body.getParams()) {
          if (pair.getValue() != null) {
            parameters.addParameter(pair.getName().toLowerCase(Locale.ROOT), pair.getValue());
          }
        }
        String value = parameters.get(name);
        return value == null ? "" : decodeWords(value);
      }
    }
    return "";
  }

  /** Unfolds a header. Bytes beyond ASCII are UTF-8 if they can be, else in the body's charset. */
  private String decodeRaw(Field field) {
    byte[] raw =
        isMalformed(field)
            ? field.getBody().getBytes(ISO_8859_1)
            : field.getSafeRaw().toByteArray();
    return MimeUtil.unfold(EmbeddedText.decodeShort(raw, charset()));
  }

  private static String decodeWords(String text) {
    if (!text.contains("=?")) {
      return text;
    }
    String relabelled =
        ENCODED_WORD_START
            .matcher(text)
            .replaceAll(
                word -> {
                  Charset charset = CharsetLabels.resolve(word.group(1));
                  return Matcher.quoteReplacement("=?" + (charset == null ? WESTERN : charset));
                });
    return DecoderUtil.decodeEncodedWords(relabelled, DecodeMonitor.SILENT, WESTERN)
        .replace('\r', ' ')
        .replace('\n', ' ');
  }
}
