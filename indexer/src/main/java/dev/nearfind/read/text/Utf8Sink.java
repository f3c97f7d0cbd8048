package dev.nearfind.read.text;

import java.io.IOException;

/** Receives valid UTF-8 in pieces that each end with a whole character. */
@FunctionalInterface
public interface Utf8Sink {
  /** Takes the bytes from {@code from} up to {@code to}. The array is not kept. */
  void write(byte[] utf8, int from, int to) throws IOException;

  /** Receives bytes that are known to be ASCII, which lets a sink skip examining them. */
  default void writeAscii(byte[] ascii, int from, int to) throws IOException {
    write(ascii, from, to);
  }
}
