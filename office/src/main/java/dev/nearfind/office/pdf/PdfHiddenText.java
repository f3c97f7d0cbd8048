package dev.nearfind.office.pdf;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.office.ocr.OcrPageWriter;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDMetadata;
import org.jspecify.annotations.Nullable;

/** Reads what a PDF holds but does not show on its pages. */
final class PdfHiddenText {
  private PdfHiddenText() {}

  /** Adds the document's information, its XMP metadata and the titles of its bookmarks. */
  static void addProperties(PDDocument document, ExtractedTextSink into) {
    if (!into.options().includesEverything()) {
      return;
    }
    try {
      COSDictionary information = document.getDocumentInformation().getCOSObject();
      for (COSName key : information.keySet()) {
        into.hidden(HiddenField.PROPERTIES, information.getString(key));
      }
      addBookmarks(
          document.getDocumentCatalog().getCOSObject().getCOSDictionary(COSName.OUTLINES), into);
      PDMetadata metadata = document.getDocumentCatalog().getMetadata();
      if (metadata != null) {
        addXmp(metadata, into);
      }
    } catch (IOException | RuntimeException e) {
      into.report().error(NoticeReporter.describe(NoticeReporter.damaged("properties", e)));
    }
  }

  private static void addBookmarks(@Nullable COSDictionary root, ExtractedTextSink into)
      throws IOException {
    Set<COSDictionary> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<COSDictionary> due = new ArrayDeque<>(root == null ? List.of() : List.of(root));
    while (!due.isEmpty()) {
      COSDictionary item = due.pop();
      into.hidden(HiddenField.PROPERTIES, item.getString(COSName.TITLE));
      for (COSName link : List.of(COSName.NEXT, COSName.FIRST)) {
        if (item.getDictionaryObject(link) instanceof COSDictionary next && seen.add(next)) {
          due.push(next);
        }
      }
    }
  }

  private static void addXmp(PDMetadata metadata, ExtractedTextSink into) throws IOException {
    try (XmlCursor xml =
        new XmlCursor(
            new InputStreamReader(
                into.limited(metadata.createInputStream()), StandardCharsets.UTF_8))) {
      if (xml.nextStart()) {
        xml.copyProperties(into);
      }
    } catch (XMLStreamException e) {
      into.report()
          .warning(Reason.UNREADABLE, "its XMP metadata is malformed, and was not read in full");
    }
  }

  /** Adds the targets of a page's links and the authors of its comments. */
  static void addAnnotations(PDPage page, OcrPageWriter pages) {
    COSArray annotations = page.getCOSObject().getCOSArray(COSName.ANNOTS);
    for (int i = 0; annotations != null && i < annotations.size(); i++) {
      if (annotations.getObject(i) instanceof COSDictionary annotation) {
        if (!COSName.WIDGET.equals(annotation.getCOSName(COSName.SUBTYPE))) {
          pages.addHidden(HiddenField.PROPERTIES, annotation.getString(COSName.T));
        }
        if (annotation.getDictionaryObject(COSName.A) instanceof COSDictionary action) {
          pages.addHidden(HiddenField.LINKS, action.getString(COSName.URI));
          COSDictionary file = action.getCOSDictionary(COSName.F);
          pages.addHidden(HiddenField.LINKS, (file != null ? file : action).getString(COSName.F));
        }
      }
    }
  }
}
