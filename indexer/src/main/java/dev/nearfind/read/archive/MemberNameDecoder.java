package dev.nearfind.read.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.text.ByteScanner;
import dev.nearfind.read.text.CodePageDetector;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Decodes the names in an archive that does not say how they are encoded. */
final class MemberNameDecoder {
  private static final int MAX_SAMPLE_BYTES = 2048;

  private final @Nullable Charset userEncoding;
  private final boolean zip;
  private final ByteArrayOutputStream sample = new ByteArrayOutputStream();
  private @Nullable Charset guess;

  MemberNameDecoder(@Nullable Charset userEncoding, boolean zip) {
    // Names are never in UTF-16, even where the members are.
    this.userEncoding =
        userEncoding == null || userEncoding.name().contains("UTF") ? null : userEncoding;
    this.zip = zip;
  }

  /**
   * Adds a name to the sample from which the encoding is guessed. One name alone is usually too
   * short.
   */
  void learn(byte[] name) {
    if (sample.size() < MAX_SAMPLE_BYTES && !isUtf8(name)) {
      sample.writeBytes(name);
      sample.write('\n');
      guess = null;
    }
  }

  String decode(byte[] name) {
    if (isUtf8(name)) {
      return new String(name, UTF_8);
    } else if (userEncoding != null) {
      return new String(name, userEncoding);
    }
    if (guess == null) {
      guess = CodePageDetector.guess(sample.toByteArray(), zip);
    }
    return new String(name, guess);
  }

  static boolean isUtf8(byte[] name) {
    return ByteScanner.validEnd(name, 0, name.length) == name.length;
  }
}
