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
    if (!found.find() || !Charset.isSupported(found.group(1))) {
      return null;
    }
    Charset declared = Charset.forName(found.group(1));
    if (declared.equals(UTF_8)
        || declared.equals(US_ASCII)
        || WideEncodingDetector.isWide(declared)) {
      return null;
    }
    // Files that name one of these standards often hold the characters that Windows added to it.
    return switch (declared.name()) {
      case "ISO-8859-1" -> Charset.forName("windows-1252");
      case "GB2312" -> Charset.forName("GB18030");
      case "Shift_JIS" -> Charset.forName("windows-31j");
      default -> declared;
    };
  }
}
