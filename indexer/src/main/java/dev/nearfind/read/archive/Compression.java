package dev.nearfind.read.archive;

import dev.nearfind.read.io.InputBuffer;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The compression formats that can be read. Detecting one loads no library. */
public enum Compression {
  GZIP,
  BZIP2,
  XZ,
  ZSTD;

  /** How many bytes {@link #of} may need to see. */
  static final int MAX_MAGIC_BYTES = 10;

  /** Returns the format whose magic number starts the data, whatever the file is called. */
  public static @Nullable Compression of(InputBuffer head) {
    if (head.holds(0, "\u001F\u008B\b")) {
      return GZIP;
    } else if (head.holds(0, "BZh")
        && (head.holds(4, "1AY&SY") || head.holds(4, "\u0017rE8P\u0090"))) {
      return BZIP2;
    } else if (head.holds(0, "\u00FD7zXZ\0")) {
      return XZ;
    }
    boolean skippableFrame = head.peek(0) >> 4 == 5 && head.holds(1, "*M\u0018");
    return head.holds(0, "(\u00B5/\u00FD") || skippableFrame ? ZSTD : null;
  }

  /** Returns the decompressed data. Concatenated streams are read one after another. */
  public InputStream open(InputBuffer packed) throws IOException {
    return DecompressingStream.open(this, packed);
  }

  String label() {
    return name().toLowerCase(Locale.ROOT) + " data";
  }
}
