package dev.nearfind.read.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.InputLookahead;
import dev.nearfind.read.io.NoticeReporter;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a stream into UTF-8 with LF line ends. It does not normalise: see {@link NfcNormalizer}.
 *
 * <p>Text is taken for UTF-8 until a byte says otherwise. If all before that byte was ASCII, which
 * reads the same in every code page, it is not too late to choose another encoding.
 */
public final class TextDecoder {
  private final InputBuffer window;
  private final NoticeReporter report;
  private final EncodingSignature signature;
  private final LineEndNormalizer lineEnds;
  private boolean undecided;

  /** The encoding is a guess from the little that a pipe had given, so UTF-8 may yet follow. */
  private boolean provisional;

  /** The top of the file, kept for the encoding that it may declare. */
  private byte[] top = new byte[0];

  private @Nullable Transcoder transcoder;
  private @Nullable Transcoder repairer;

  /** Looks at the head of the stream, and takes its byte-order mark. */
  public TextDecoder(InputBuffer window, @Nullable Charset encoding, NoticeReporter report) {
    this.window = window;
    this.report = report;
    signature = EncodingSignature.of(window, encoding);
    window.advanceTo(window.start() + signature.markLength());
    lineEnds = new LineEndNormalizer(window, report);
    Charset known = signature.encoding();
    undecided = known == null && !signature.binary();
    if (known != null && !known.equals(UTF_8)) {
      transcoder = new Transcoder(known);
    }
    if (undecided && !window.ended()) {
      top = top();
    }
  }

  /** Returns whether the stream is not text. It can be read all the same. */
  public boolean isBinary() {
    return signature.binary();
  }

  /** Passes on the next piece, which may be empty. Returns false, once, at the end. */
  public boolean pump(Utf8Sink out) throws IOException {
    if (!window.require(1)) {
      lineEnds.finish(out);
      window.throwFault();
      warnOfLoss(transcoder != null ? transcoder : repairer);
      return false;
    }
    if (transcoder != null && !(provisional && Utf8Detector.isSurelyUtf8(window))) {
      convert(transcoder, out);
      return true;
    }
    byte[] bytes = window.bytes();
    int from = window.start();
    int to = window.end();
    int plain = ByteScanner.plainEnd(bytes, from, to);
    if (plain == to) {
      window.advanceTo(to);
      lineEnds.writePlain(bytes, from, to, out);
      return true;
    }
    int ascii = ByteScanner.asciiEnd(bytes, plain, to);
    int valid = ByteScanner.validEnd(bytes, ascii, to);
    if (valid < to && (window.ended() || valid + ByteScanner.prefixLength(bytes, valid, to) < to)) {
      readMalformed(out);
    } else if (valid == from) {
      window.fill();
    } else {
      undecided &= valid == ascii;
      window.advanceTo(valid);
      lineEnds.write(bytes, from, valid, UTF_8, out);
    }
    return true;
  }

  private void readMalformed(Utf8Sink out) throws IOException {
    if (undecided) {
      undecided = false;
      decide();
    } else {
      if (repairer == null) {
        repairer = new Transcoder(UTF_8);
      }
      convert(repairer, out);
    }
  }

  private void decide() throws IOException {
    if (window.position() == 0) {
      Charset wide = WideEncodingDetector.detect(window);
      if (wide != null) {
        transcoder = new Transcoder(wide);
        return;
      }
      top = top();
    }
    Utf8Detector survey;
    try (InputLookahead ahead = InputLookahead.prompt(window)) {
      survey = Utf8Detector.of(ahead);
      provisional = ahead.cutShort();
    }
    if (survey.isUtf8()) {
      return;
    }
    Charset encoding = EncodingDeclaration.in(top);
    if (encoding == null) {
      encoding = CodePageDetector.guess(survey.sample(), false);
      warnOfGuess(encoding);
    }
    transcoder = new Transcoder(encoding);
  }

  private byte[] top() {
    int length = Math.min(window.available(), EncodingDeclaration.REACH);
    return Arrays.copyOfRange(window.bytes(), window.start(), window.start() + length);
  }

  private void convert(Transcoder through, Utf8Sink out) throws IOException {
    int before = window.start();
    int length = through.convert(window);
    if (length == 0 && window.start() == before) {
      window.fill();
    }
    lineEnds.write(through.utf8(), 0, length, through.encoding(), out);
  }

  private void warnOfGuess(Charset encoding) {
    report.warning(
        "not UTF-8; read as "
            + CodePageDetector.nameOf(encoding)
            + ", a guess that --encoding overrides");
  }

  private void warnOfLoss(@Nullable Transcoder used) {
    if (used != null && used.replaced() > Utf8Detector.FEW && !isBinary()) {
      report.warning(
          used.replaced()
              + " byte sequences are not "
              + CodePageDetector.nameOf(used.encoding())
              + " and were read as U+FFFD; --encoding sets another encoding");
    }
  }
}
