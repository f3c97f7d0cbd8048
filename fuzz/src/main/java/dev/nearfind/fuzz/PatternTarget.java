package dev.nearfind.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.index.PatternFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fuzzes the reader of pattern files. */
final class PatternTarget implements Target {
  @Override
  public List<byte[]> seeds() {
    String text = "\uFEFFone\r\n\r\n cafe\u0301 \n\t\n東京";
    return List.of(text.getBytes(UTF_8), text.getBytes(UTF_16LE), "é\rà".getBytes(ISO_8859_1));
  }

  @Override
  public void check(int choice, byte[] input) throws IOException {
    int step = 1 + choice / 32;
    read(input, step, null);
    Charset encoding = Target.pick(choice, List.of(UTF_8, UTF_16LE, ISO_8859_1));
    Target.requireEqual(
        "in pieces", read(input, Integer.MAX_VALUE, encoding), read(input, step, encoding));
  }

  private static List<String> read(byte[] input, int step, @Nullable Charset encoding)
      throws IOException {
    List<String> patterns = new ArrayList<>();
    InputStream in = StrictSink.cut(input, step);
    try (PatternFile file = PatternFile.of(in, "names", encoding, StrictSink::checkNotice)) {
      for (String pattern : file) {
        if (pattern.isBlank()
            || pattern.contains("\n")
            || !Normalizer.isNormalized(pattern, Normalizer.Form.NFC)) {
          throw new AssertionError("not a pattern: <" + pattern + ">");
        }
        patterns.add(file.lineOf(patterns.size()) + ":" + pattern);
      }
    }
    return patterns;
  }
}
