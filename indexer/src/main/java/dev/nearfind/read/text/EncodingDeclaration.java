package dev.nearfind.read.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the encoding that an XML, HTML, Python or Ruby file declares at its start. */
final class EncodingDeclaration {
  /** How many bytes are searched for a declaration. Browsers use the same number. */
  static final int MAX_OFFSET = 1024;

  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?:\\A<\\?xml[^>]*encoding\\s*=|<meta[^>]*charset\\s*=|\\A(?:.*\\R)?#.*coding[:=])"
              + "\\s*[\"']?([a-z][\\w.:-]*)",
          Pattern.CASE_INSENSITIVE);

  private EncodingDeclaration() {}

  /** Returns the declared encoding of a file that has proved not to be UTF-8. */
  static @Nullable Charset in(byte[] fileStart) {
    Matcher found = DECLARATION.matcher(new String(fileStart, ISO_8859_1));
    Charset declared = found.find() ? CharsetLabels.resolve(found.group(1)) : null;
    if (declared == null
        || declared.equals(UTF_8)
        || declared.equals(US_ASCII)
        || WideEncodingDetector.isWide(declared)) {
      return null;
    }
    return declared;
  }
}
