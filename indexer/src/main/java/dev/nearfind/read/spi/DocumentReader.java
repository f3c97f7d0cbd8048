package dev.nearfind.read.spi;

import dev.nearfind.Environment;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;

/**
 * Extracts the text of PDF files, office files, images, mail and markup. The optional office module
 * provides it, and it is looked up only when such a file is met.
 */
public interface DocumentReader {
  /** A family of formats. The reader tells the formats of one family apart by their content. */
  enum Format {
    PDF,
    /** A zip or OLE2 container, old Excel records, winmail.dat, OneNote or WordPerfect. */
    OFFICE,
    /** A .pst or .ost file. */
    OUTLOOK_MAILBOX,
    /** A WARC file. */
    WEB_ARCHIVE,
    /** An image, which is read with OCR. */
    IMAGE,
    /** One message of mail, as it was saved. */
    MESSAGE,
    /** Mail in the mbox format, as it was saved. */
    MAILBOX,
    RTF,
    /** HTML or hOCR that has been converted to UTF-8. */
    HTML,
    /** ALTO that has been converted to UTF-8. */
    ALTO,
    /** The XML formats of Word and Excel that are one file, converted to UTF-8. */
    OFFICE_XML,
    /** vCard or iCalendar, as it was saved. */
    CARDS
  }

  /**
   * Reads one document.
   *
   * @return false, with nothing written, if the content is a container that holds no document, such
   *     as an installer in an OLE2 file
   */
  boolean read(Format format, SeekableByteChannel content, ExtractedTextSink into)
      throws IOException;

  /**
   * Returns the file within a signed one, such as a .p7m, whether that is binary or in base64. The
   * signature is not checked. A signature that stands alone gives no bytes. Closing the stream
   * fails if what follows the file is damaged.
   */
  InputStream openSigned(InputStream signed) throws IOException;

  /** Throws, with advice on what to install, if OCR cannot be done in these languages. */
  void checkOcr(String languages, Environment environment) throws IOException;

  /**
   * Draws a page of a {@link Format#PDF} or an {@link Format#IMAGE} for a person to look at.
   *
   * @param page counts from 1
   * @param context gives the options and the limits; no text is written to it
   */
  PagePicture draw(Format format, SeekableByteChannel content, int page, ExtractedTextSink context)
      throws IOException;
}
