package dev.nearfind.office.odf;

import dev.nearfind.office.layout.DeferredText;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/** Extracts an OpenDocument file, and lays its text out like that of Word and Excel files. */
public final class OpenDocumentExtractor {
  private static final String CONTENT = "content.xml";
  private static final String MANIFEST = "META-INF/manifest.xml";
  private static final String STYLES = "styles.xml";
  private static final Set<String> SLIDE_DECLARATIONS =
      Set.of("header-decl", "footer-decl", "date-time-decl");

  /** Sheets and slides lie at {@code document-content/body/spreadsheet/table} and its like. */
  private static final int RECORD_DEPTH = 4;

  private final ZipPackage parts;
  private final ExtractedTextSink into;
  private final OdfParagraphCopier paragraphs;
  private final OdfPageStyles pageStyles = new OdfPageStyles();
  private final Set<String> objectsRead = new HashSet<>();

  /** The headers, footers and fixed dates of slides, by the names that the slides use. */
  private final Map<String, String> declaredTexts = new HashMap<>();

  /** The current slide's footer, and the fixed text of its master if no earlier slide had that. */
  private final StringBuilder afterSlide = new StringBuilder();

  private int recordDepth = RECORD_DEPTH;
  private boolean spreadsheet;
  private long records;

  private OpenDocumentExtractor(ZipPackage parts, ExtractedTextSink into, DeferredText deferred) {
    this.parts = parts;
    this.into = into;
    paragraphs = new OdfParagraphCopier(deferred, into);
  }

  public static boolean recognises(ZipPackage parts) {
    // A template may have only styles.
    return parts.has(CONTENT) || (parts.has(STYLES) && parts.has(MANIFEST));
  }

  public static void extract(ZipPackage parts, ExtractedTextSink into)
      throws IOException, XMLStreamException {
    if (parts.has(MANIFEST)) {
      // Older manifests leave their namespace to a DTD, so they are not parsed as XML.
      try (Scanner manifest = new Scanner(parts.bytes(MANIFEST), StandardCharsets.UTF_8)) {
        if (manifest.findWithinHorizon("<(\\w+:)?encryption-data", 0) != null) {
          throw UnreadDocumentException.password();
        }
      }
    }
    try (DeferredText deferred = new DeferredText()) {
      OpenDocumentExtractor extractor = new OpenDocumentExtractor(parts, into, deferred);
      parts.readProperties("meta.xml");
      if (parts.has(CONTENT) || !isTemplate(parts)) {
        parts.read(CONTENT, extractor::readPart);
      }
      // The styles of a text hold its headers and footers. Those of sheets and slides have been
      // read.
      if (extractor.records == 0 && parts.has(STYLES)) {
        parts.read(STYLES, extractor::readPart);
      }
      extractor.endSlide();
    }
  }

  private static boolean isTemplate(ZipPackage parts) throws IOException {
    try (InputStream type = parts.bytes("mimetype")) {
      return new String(type.readNBytes(100), StandardCharsets.US_ASCII).contains("-template");
    }
  }

  /** Returns whether the package is an encrypted one, as LibreOffice writes them since 24.8. */
  public static boolean isWhollyEncrypted(ZipPackage parts) {
    return parts.has("encrypted-package");
  }

  private void readPart(XmlCursor xml) throws XMLStreamException, IOException {
    while (xml.nextStart()) {
      if (xml.depth() == 1 && !xml.attribute("class").isEmpty()) {
        // OpenOffice 1 names the kind of document here, and has no element for it in the body.
        recordDepth = RECORD_DEPTH - 1;
        startSpreadsheetIf(xml.attribute("class").equals("spreadsheet"));
      } else if (xml.name().equals("spreadsheet")) {
        startSpreadsheetIf(true);
      } else if (xml.name().equals("style")) {
        pageStyles.addStyle(xml);
      } else if (spreadsheet && xml.name().equals("table") && xml.depth() == recordDepth) {
        readSheet(xml);
      } else if (SLIDE_DECLARATIONS.contains(xml.name())) {
        declaredTexts.put(xml.attribute("name"), xml.elementText());
      } else if (xml.name().equals("page") && xml.depth() == recordDepth) {
        startSlide(xml);
      } else {
        copyIfParagraph(xml);
      }
    }
  }

  private void startSlide(XmlCursor page) throws IOException {
    endSlide();
    if (records == 0 && parts.has(STYLES)) {
      parts.read(STYLES, pageStyles::readMasterPages);
    }
    into.record(++records, null);
    for (String use : List.of("use-header-name", "use-footer-name", "use-date-time-name")) {
      String text = declaredTexts.getOrDefault(page.attribute(use), "");
      afterSlide.append(text.isBlank() ? "" : text + "\n");
    }
    afterSlide.append(pageStyles.takeMasterText(page.attribute("master-page-name")));
  }

  /** Writes what is left of a slide, or of the document if it has none. */
  private void endSlide() throws IOException {
    readObjects();
    paragraphs.writeDeferred(into.text());
    into.text().append(afterSlide);
    afterSlide.setLength(0);
  }

  private void startSpreadsheetIf(boolean isSpreadsheet) throws IOException {
    if (isSpreadsheet && !spreadsheet && parts.has(STYLES)) {
      parts.read(STYLES, pageStyles::readMasterPages);
    }
    spreadsheet |= isSpreadsheet;
  }

  private void readSheet(XmlCursor xml) throws XMLStreamException, IOException {
    String style = xml.attribute("style-name");
    into.record(++records, xml.attribute("name").isEmpty() ? null : xml.attribute("name"));
    into.hidden(HiddenField.PROPERTIES, xml.attribute("name"));
    new OdfSheetCopier(paragraphs).copy(xml, into);
    readObjects();
    into.text().write(pageStyles.headersAndFooters(style));
  }

  private void copyIfParagraph(XmlCursor xml) throws XMLStreamException, IOException {
    if (OdfParagraphCopier.isHidden(xml) || xml.name().equals("content-validations")) {
      paragraphs.readHidden(xml);
    } else if (OdfParagraphCopier.isParagraph(xml)) {
      paragraphs.copyParagraph(xml, into.text());
      into.text().write('\n');
      paragraphs.writeDeferred(into.text());
    } else {
      paragraphs.noteElement(xml);
    }
  }

  /**
   * Reads the objects that were met since the last call. A chart or another OpenDocument file is a
   * folder of parts, whose text is added. Any other object is one part, which becomes a member.
   */
  private void readObjects() throws IOException {
    for (String reference : paragraphs.takeObjects()) {
      String path = parts.resolveUri("", reference);
      if (path.isEmpty() || !objectsRead.add(path)) {
        continue;
      }
      if (parts.has(path + "/" + CONTENT)) {
        parts.read(path + "/" + CONTENT, this::readObject);
      } else if (parts.has(path)) {
        parts.addMember(path);
      }
    }
  }

  private void readObject(XmlCursor xml) throws XMLStreamException, IOException {
    boolean chart = false;
    while (xml.nextStart()) {
      chart |= xml.name().equals("chart");
      if (chart && spreadsheet && xml.name().equals("table")) {
        // This table is a copy of cells that were already read.
        xml.skip();
      } else {
        copyIfParagraph(xml);
      }
    }
  }
}
