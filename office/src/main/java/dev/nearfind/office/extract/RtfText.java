package dev.nearfind.office.extract;

import com.rtfparserkit.parser.raw.RawRtfParser;
import dev.nearfind.read.io.NoticeReporter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;

/**
 * Extracts the text of RTF: a line for each paragraph, and after the body its notes, comments, text
 * boxes, headers and footers. RTF that Outlook made from HTML is read as that HTML.
 */
public final class RtfText {
  private RtfText() {}

  /** Writes the text of RTF. Its embedded objects and pictures become members. */
  public static void write(InputStream rtf, Writer out, DocumentParts parts) throws IOException {
    RtfSource source = new RtfSource(rtf);
    RtfInterpreter interpreter = new RtfInterpreter(out, parts);
    IOException fault = null;
    try {
      new RawRtfParser().parse(source, interpreter);
    } catch (UncheckedIOException e) {
      fault = e.getCause();
    } catch (EOFException e) {
      fault = NoticeReporter.damaged("RTF", e);
    } catch (RuntimeException e) {
      // Even a sound file ends here, since the spare groups of the source are never closed.
      IOException damaged = NoticeReporter.damaged("RTF", e);
      if (!source.inputEnded()) {
        fault = damaged;
      } else if (interpreter.depth() > RtfSource.SPARE_GROUPS) {
        fault = NoticeReporter.damaged("RTF", new EOFException());
      }
    }
    interpreter.finish();
    if (fault != null) {
      throw fault;
    }
  }
}
