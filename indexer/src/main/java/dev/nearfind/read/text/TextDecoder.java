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
 * Decodes a stream into UTF-8 with LF line ends. NFC is left to {@link NfcNormalizer}.
 *
 * <p>Text is treated as UTF-8 until an invalid byte appears. If everything before that byte was
 * ASCII, which is the same in every code page, another encoding can still be chosen.
 */
public final class TextDecoder {
  private final InputBuffer input;
  private final NoticeReporter report;
  private final EncodingSignature signature;
  private final LineEndNormalizer lineEnds;
  private boolean encodingUndecided;

  /**
   * Whether the encoding was guessed from only the first part of a pipe, so that later text may
   * still prove to be UTF-8.
   */
  private boolean guessIsProvisional;

  /** The start of the file, which may declare an encoding. */
  private byte[] fileStart = new byte[0];

  private @Nullable Charset fallback;
  private @Nullable Transcoder transcoder;
  private @Nullable Transcoder utf8Repairer;

  /** Examines the start of the stream, and consumes its byte-order mark. */
  public TextDecoder(InputBuffer input, @Nullable Charset encoding, NoticeReporter report) {
    this.input = input;
    this.report = report;
    signature =
        EncodingSignature.of(
            input, encoding == null ? null : CharsetLabels.forUserChoice(encoding));
    input.advanceTo(input.start() + signature.markLength());
    lineEnds = new LineEndNormalizer(input, report);
    Charset known = signature.encoding();
    encodingUndecided = known == null && !signature.binary();
    if (known != null && !known.equals(UTF_8)) {
      transcoder = new Transcoder(known);
    }
    if (encodingUndecided && !input.ended()) {
      fileStart = fileStart();
    }
  }

  /** Sets the encoding to use, in place of a guess, if the text proves not to be UTF-8. */
  void fallBackTo(@Nullable Charset encoding) {
    fallback = encoding;
  }

  /** Returns the encoding if it is UTF-16 or UTF-32, in which ASCII is not one byte; else null. */
  public @Nullable Charset wideEncoding() {
    Charset known = signature.encoding();
    return known != null && WideEncodingDetector.isWide(known) ? known : null;
  }

  /** Returns whether the stream is not text. It can be read all the same. */
  public boolean isBinary() {
    return signature.binary();
  }

  /**
   * Decodes the next piece, which may be empty, into {@code out}. Returns false at the end, and
   * must not be called after that.
   */
  public boolean decodeNext(Utf8Sink out) throws IOException {
    if (!input.require(1)) {
      lineEnds.finish(out);
      input.throwFault();
      warnOfReplacements(transcoder != null ? transcoder : utf8Repairer);
      return false;
    }
    if (transcoder != null && !(guessIsProvisional && Utf8Detector.isSurelyUtf8(input))) {
      convert(transcoder, out);
      return true;
    }
    byte[] bytes = input.bytes();
    int from = input.start();
    int to = input.end();
    int plain = ByteScanner.plainEnd(bytes, from, to);
    if (plain == to) {
      input.advanceTo(to);
      lineEnds.writePlain(bytes, from, to, out);
      return true;
    }
    int ascii = ByteScanner.asciiEnd(bytes, plain, to);
    int valid = ByteScanner.validEnd(bytes, ascii, to);
    if (valid < to && (input.ended() || valid + ByteScanner.prefixLength(bytes, valid, to) < to)) {
      readMalformed(out);
    } else if (valid == from) {
      input.fill();
    } else {
      encodingUndecided &= valid == ascii;
      input.advanceTo(valid);
      lineEnds.write(bytes, from, valid, UTF_8, out);
    }
    return true;
  }

  private void readMalformed(Utf8Sink out) throws IOException {
    if (encodingUndecided) {
      encodingUndecided = false;
      chooseEncoding();
    } else {
      if (utf8Repairer == null) {
        utf8Repairer = new Transcoder(UTF_8);
      }
      convert(utf8Repairer, out);
    }
  }

  private void chooseEncoding() throws IOException {
    if (input.position() == 0) {
      Charset wide = WideEncodingDetector.detect(input);
      if (wide != null) {
        transcoder = new Transcoder(wide);
        return;
      }
      fileStart = fileStart();
    }
    Utf8Detector detector;
    try (InputLookahead ahead = InputLookahead.withShortWait(input)) {
      detector = Utf8Detector.of(ahead);
      guessIsProvisional = ahead.endedEarly();
    }
    if (detector.isUtf8()) {
      return;
    }
    Charset encoding = fallback != null ? fallback : EncodingDeclaration.in(fileStart);
    if (encoding == null) {
      encoding = CodePageDetector.guess(detector.sample(), false);
      warnOfGuess(encoding);
    }
    transcoder = new Transcoder(encoding);
  }

  private byte[] fileStart() {
    int length = Math.min(input.available(), EncodingDeclaration.MAX_OFFSET);
    return Arrays.copyOfRange(input.bytes(), input.start(), input.start() + length);
  }

  private void convert(Transcoder converter, Utf8Sink out) throws IOException {
    int before = input.start();
    int length = converter.convert(input);
    if (length == 0 && input.start() == before) {
      input.fill();
    }
    lineEnds.write(converter.utf8(), 0, length, converter.encoding(), out);
  }

  private void warnOfGuess(Charset encoding) {
    report.warning(
        "not UTF-8; read as "
            + CodePageDetector.nameOf(encoding)
            + ", a guess that --encoding overrides");
  }

  private void warnOfReplacements(@Nullable Transcoder used) {
    if (used != null && used.replaced() > Utf8Detector.TOLERATED_INVALID_SEQUENCES && !isBinary()) {
      report.warning(
          used.replaced()
              + " byte sequences are not "
              + CodePageDetector.nameOf(used.encoding())
              + " and were read as U+FFFD; --encoding sets another encoding");
    }
  }
}
