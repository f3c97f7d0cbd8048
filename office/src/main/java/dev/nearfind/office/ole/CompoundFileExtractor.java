package dev.nearfind.office.ole;

import dev.nearfind.office.ondemand.OnDemandParsers;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.security.GeneralSecurityException;
import java.util.List;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hdgf.extractor.VisioTextExtractor;
import org.apache.poi.hpbf.extractor.PublisherTextExtractor;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/**
 * Opens an OLE2 compound file, the container of Office's binary formats, and picks the extractor by
 * the names of the streams in it.
 */
public final class CompoundFileExtractor {
  /** Reads the zip package that an encrypted compound file holds. */
  public interface PackageExtractor {
    boolean extract(InputStream zip) throws IOException;
  }

  private CompoundFileExtractor() {}

  /** Returns false if the file holds no document. */
  public static boolean extract(
      SeekableByteChannel content, ExtractedTextSink into, PackageExtractor decrypted)
      throws IOException {
    // Closing the file system would close the channel, which belongs to the caller.
    POIFSFileSystem container =
        content instanceof FileChannel file
            ? new POIFSFileSystem(file, /* readOnly= */ true, /* closeChannelOnError= */ false)
            : new POIFSFileSystem(Channels.newInputStream(content));
    DirectoryNode root = container.getRoot();
    if (root.hasEntryCaseInsensitive(Decryptor.DEFAULT_POIFS_ENTRY)) {
      try (InputStream zip = decryptWithDefaultPassword(root)) {
        return decrypted.extract(zip);
      }
    }
    try {
      SummaryProperties.read(root, into);
      return extractDocument(root, into);
    } catch (EncryptedDocumentException e) {
      throw UnreadDocumentException.password();
    }
  }

  private static boolean extractDocument(DirectoryNode root, ExtractedTextSink into)
      throws IOException {
    if (root.hasEntryCaseInsensitive("\tDRMContent")) {
      throw UnreadDocumentException.protectedBy("digital rights management");
    } else if (root.hasEntryCaseInsensitive("WordDocument")) {
      DocExtractor.extract(root, into);
    } else if (root.hasEntryCaseInsensitive("Workbook") || root.hasEntryCaseInsensitive("Book")) {
      XlsExtractor.extract(root, into);
    } else if (root.hasEntryCaseInsensitive("PowerPoint Document")) {
      PptExtractor.extract(root, into);
    } else if (OutlookExtractor.isMessage(root)) {
      OutlookExtractor.extractMessage(root, into);
    } else if (root.hasEntryCaseInsensitive("VisioDocument")) {
      into.text().write(PlainText.lines(new VisioTextExtractor(root).getText()));
    } else if (root.hasEntryCaseInsensitive("Quill")) {
      into.text().write(PlainText.lines(new PublisherTextExtractor(root).getText()));
    } else if (root.hasEntryCaseInsensitive("PerfectOffice_MAIN")
        && !root.hasEntryCaseInsensitive("NativeContent_MAIN")) {
      try (InputStream document = root.createDocumentInputStream("PerfectOffice_MAIN")) {
        OnDemandParsers.get().readWithTika(OnDemandParsers.TikaFormat.WORDPERFECT, document, into);
      }
    } else if (!EmbeddedObjects.addWrappedFile("contents", root, into)) {
      refuseKnownFormats(root);
      return false;
    }
    return true;
  }

  private static void refuseKnownFormats(DirectoryNode root) throws UnreadDocumentException {
    for (List<String> streamAndFormat :
        List.of(
            List.of("PP40", "a PowerPoint 4 file"),
            List.of("MatOST", "a Microsoft Works file"),
            List.of("WksSSWorkBook", "a Microsoft Works spreadsheet"),
            List.of("SPELLING", "a Microsoft Works document"),
            List.of("NativeContent_MAIN", "a Quattro Pro spreadsheet"),
            List.of("StarWriterDocument", "a StarOffice document"),
            List.of("StarCalcDocument", "a StarOffice spreadsheet"),
            List.of("StarDrawDocument3", "a StarOffice drawing"),
            List.of("\5HwpSummaryInformation", "a Hangul document"),
            List.of("Props14", "a Microsoft Project file"),
            List.of("Props12", "a Microsoft Project file"),
            List.of("Props9", "a Microsoft Project file"))) {
      if (root.hasEntryCaseInsensitive(streamAndFormat.getFirst())) {
        throw UnreadDocumentException.format(streamAndFormat.getLast());
      }
    }
  }

  /** Excel encrypts a workbook that is only protected against changes with a published password. */
  private static InputStream decryptWithDefaultPassword(DirectoryNode root)
      throws UnreadDocumentException {
    try {
      Decryptor decryptor = Decryptor.getInstance(new EncryptionInfo(root));
      if (decryptor.verifyPassword(Decryptor.DEFAULT_PASSWORD)) {
        return decryptor.getDataStream(root);
      }
    } catch (IOException | GeneralSecurityException | RuntimeException unknownCipher) {
      // The document is encrypted all the same.
    }
    throw UnreadDocumentException.password();
  }
}
