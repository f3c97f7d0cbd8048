package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;

/** Reads files with the option to extract text. */
final class Extraction {
  private Extraction() {}

  static ReadResult of(String name, byte[] content) throws IOException {
    ReadResult result = new ReadResult();
    result.options = result.options.extractingText();
    return result.read(name, content);
  }

  /** Each character of {@code content} is one byte of the file. */
  static ReadResult of(String name, String content) throws IOException {
    return of(name, content.getBytes(ISO_8859_1));
  }

  /** Returns a file that a real program wrote; see {@code markup/make}. */
  static byte[] sample(String name) throws IOException {
    try (InputStream in = Extraction.class.getResourceAsStream("markup/" + name)) {
      return in.readAllBytes();
    }
  }
}
