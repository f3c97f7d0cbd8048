package dev.nearfind.read.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Decodes text that lies within another document, such as the body of a message. */
public final class EmbeddedText {
  private EmbeddedText() {}

  /**
   * Returns the text, with LF line ends. Closing the reader leaves {@code bytes} open.
   *
   * @param declared the encoding that the enclosing document gives. Programs write ASCII, Latin-1
   *     or UTF-8 there by default, so those labels are not trusted, and the encoding is detected
   *     from the bytes.
   */
  public static Reader open(InputStream bytes, @Nullable Charset declared, NoticeReporter report) {
    InputBuffer input = InputBuffer.stored(bytes, new byte[EncodingSignature.SAMPLE_BYTES], null);
    return new InputStreamReader(new DecodedInputStream(decoder(input, declared, report)), UTF_8);
  }

  /** Returns the decoder that {@link #open} uses. */
  public static TextDecoder decoder(
      InputBuffer input, @Nullable Charset declared, NoticeReporter report) {
    boolean western = declared != null && declared.name().equals("windows-1252");
    boolean doubtful = western || UTF_8.equals(declared) || US_ASCII.equals(declared);
    TextDecoder decoder = new TextDecoder(input, doubtful ? null : declared, report);
    if (western) {
      decoder.fallBackTo(declared);
    }
    return decoder;
  }

  /**
   * Decodes a short text that has no label of its own, such as a header of a message. It is UTF-8
   * if it can be, and otherwise in {@code likely} or a guessed code page.
   */
  public static String decodeShort(byte[] bytes, @Nullable Charset likely) {
    boolean iso2022 = likely != null && likely.name().toLowerCase(Locale.ROOT).contains("2022");
    if (!iso2022 && ByteScanner.validEnd(bytes, 0, bytes.length) == bytes.length) {
      return new String(bytes, UTF_8);
    }
    if (likely == null || likely.equals(US_ASCII) || likely.name().contains("UTF")) {
      return new String(bytes, CodePageDetector.guess(bytes, /* dos= */ false));
    }
    return new String(bytes, likely);
  }
}
