package dev.nearfind.office.pdf;

import dev.nearfind.office.guard.ParserThread;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDPage;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the content of a page can be decoded. PDFBox takes a damaged content stream for a
 * short or empty one, and the text after the damage would be lost without a word.
 */
final class ContentStreamCheck {
  private static final int ZLIB_HEADER_BYTES = 2;

  private ContentStreamCheck() {}

  static void check(PDPage page) throws IOException {
    if (page.getCOSObject().getDictionaryObject(COSName.CONTENTS) instanceof COSArray streams) {
      for (COSBase stream : streams) {
        checkStream(stream);
      }
    } else {
      checkStream(page.getCOSObject().getItem(COSName.CONTENTS));
    }
  }

  private static void checkStream(@Nullable COSBase item) throws IOException {
    if (item instanceof COSObject reference && reference.getObject() == null) {
      throw new IOException("its content is missing");
    }
    COSBase object = item instanceof COSObject reference ? reference.getObject() : item;
    if (object instanceof COSStream stream && stream.getLength() > 0) {
      try {
        if (COSName.FLATE_DECODE.equals(stream.getFilters())) {
          inflate(stream);
        } else {
          stream.createInputStream().close();
        }
      } catch (IOException e) {
        throw new IOException("its content is damaged", e);
      }
    }
  }

  /** Some programs write a wrong checksum or no last block, and lose no text by it. */
  private static void inflate(COSStream stream) throws IOException {
    Inflater inflater = new Inflater(/* nowrap= */ true);
    try (InputStream raw = stream.createRawInputStream()) {
      raw.skipNBytes(ZLIB_HEADER_BYTES);
      InputStream in = new InflaterInputStream(raw, inflater, 4096);
      for (byte[] buffer = new byte[8192]; in.read(buffer) >= 0; ) {
        ParserThread.checkStillWanted();
      }
    } catch (EOFException noLastBlock) {
      // All that is there has been decoded.
    } finally {
      inflater.end();
    }
  }
}
