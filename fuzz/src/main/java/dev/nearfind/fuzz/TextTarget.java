package dev.nearfind.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.List;

/**
 * Fuzzes decoding and normalisation, and checks that the text does not depend on how the input is
 * split.
 */
final class TextTarget implements Target {
  private static final List<String> ENCODINGS =
      List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "Shift_JIS", "GB18030", "windows-1258");

  @Override
  public List<byte[]> seeds() {
    String text = "cafe\u0301\r\n\u1100\u1161\u11A8 a\u0323\u0307\u212B\r\uD834\uDD5E 東京\n";
    return List.of(
        text.getBytes(UTF_8),
        ("\uFEFF" + text).getBytes(UTF_16LE),
        "<?xml version='1.0' encoding='latin1'?>\rdéjà vu\r".getBytes(ISO_8859_1));
  }

  @Override
  public void check(int choice, byte[] input) throws IOException {
    int step = 1 + choice / 32;
    StrictSink.readFile("a.txt", input, FileOptions.defaults());
    StrictSink.readPipe(input, step, FileOptions.defaults());

    // The encoding is given, since a guess may rightly depend on how much of a pipe has come.
    Charset encoding = Charset.forName(Target.pick(choice, ENCODINGS));
    FileOptions options = FileOptions.defaults().withEncoding(encoding);
    Target.requireEqual(
        "in pieces of " + step,
        StrictSink.readPipe(input, Integer.MAX_VALUE, options),
        StrictSink.readPipe(input, step, options));

    // The first word keeps the rest from passing for a byte-order mark or another format.
    byte[] saved = ("plain " + new String(input, UTF_8)).getBytes(encoding);
    Target.requireEqual(
        "as " + encoding,
        asRead(new String(saved, encoding)),
        StrictSink.readFile("a.txt", saved, options));
  }

  private static String asRead(String text) {
    String lines = text.contains("\n") ? text.replace("\r\n", "\n") : text.replace('\r', '\n');
    return Normalizer.normalize(lines, Normalizer.Form.NFC);
  }
}
