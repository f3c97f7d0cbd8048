package dev.nearfind.read.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.text.ByteScanner;
import dev.nearfind.read.text.CodePageDetector;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Decodes the names in an archive that does not say how they are encoded. */
final class MemberNameDecoder {
  private static final int ENOUGH = 2048;

  private final @Nullable Charset chosen;
  private final boolean zip;
  private final ByteArrayOutputStream sample = new ByteArrayOutputStream();
  private @Nullable Charset guess;

  MemberNameDecoder(@Nullable Charset chosen, boolean zip) {
    // Names are never in UTF-16, even where the members are.
    this.chosen = chosen == null || chosen.name().contains("UTF") ? null : chosen;
    this.zip = zip;
  }

  /** Adds a name to those that the guess is made from, since one alone says little. */
  void learn(byte[] name) {
    if (sample.size() < ENOUGH && !isUtf8(name)) {
      sample.writeBytes(name);
      sample.write('\n');
      guess = null;
    }
  }

  String decode(byte[] name) {
    if (isUtf8(name)) {
      return new String(name, UTF_8);
    } else if (chosen != null) {
      return new String(name, chosen);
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
