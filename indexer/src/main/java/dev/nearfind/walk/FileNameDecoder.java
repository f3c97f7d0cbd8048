package dev.nearfind.walk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;

/** Turns paths into text, also those whose bytes the JVM cannot decode. */
public final class FileNameDecoder {
  private static final char REPLACEMENT = 0xFFFD;

  private FileNameDecoder() {}

  /**
   * Returns whether {@code name}, as the JVM decoded it, encodes to the same {@code path} again.
   */
  public static boolean roundTrips(String name, Path path) {
    try {
      return name.indexOf(REPLACEMENT) < 0 || path.resolveSibling(name).equals(path);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Returns the last part of a path as UTF-8, with each invalid byte written as {@code \xE9}. */
  public static String escapedName(Path path) {
    ByteBuffer bytes = ByteBuffer.wrap(bytesOf(path));
    CharBuffer text = CharBuffer.allocate(4 * bytes.remaining());
    CharsetDecoder decoder = UTF_8.newDecoder();
    while (decoder.decode(bytes, text, true).isError()) {
      text.put("\\x").put(HexFormat.of().withUpperCase().toHexDigits(bytes.get()));
    }
    return text.flip().toString();
  }

  /** Returns a path with a slash after each of its parts, and one before them if it is absolute. */
  static String asPrefix(Path folder) {
    StringBuilder text = new StringBuilder(folder.isAbsolute() ? "/" : "");
    for (Path part : folder) {
      if (!part.toString().isEmpty()) {
        text.append(part).append('/');
      }
    }
    return text.toString();
  }

  /** A path's URI is the only public view of its bytes. */
  private static byte[] bytesOf(Path path) {
    String uri = path.toUri().toASCIIString();
    int end = uri.endsWith("/") ? uri.length() - 1 : uri.length();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int at = uri.lastIndexOf('/', end - 1) + 1; at < end; ) {
      boolean escaped = uri.charAt(at) == '%';
      bytes.write(escaped ? HexFormat.fromHexDigits(uri, at + 1, at + 3) : uri.charAt(at));
      at += escaped ? 3 : 1;
    }
    return bytes.toByteArray();
  }
}
