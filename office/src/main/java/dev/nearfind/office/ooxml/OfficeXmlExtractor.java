package dev.nearfind.office.ooxml;

import dev.nearfind.office.layout.DeferredText;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import java.io.Reader;
import javax.xml.stream.XMLStreamException;

/**
 * Extracts the formats of Office that are one XML file: those of Word 2003 and Excel 2003, and the
 * flat form of a later Word file. Word's two name their paragraphs and runs as a .docx does.
 */
public final class OfficeXmlExtractor {
  private OfficeXmlExtractor() {}

  public static void extract(Reader content, ExtractedTextSink into) throws IOException {
    try (XmlCursor xml = new XmlCursor(content);
        DeferredText labels = new DeferredText()) {
      if (xml.nextStart() && xml.name().equals("Workbook")) {
        Excel2003Extractor.extract(xml, into);
      } else {
        ParagraphCopier.copy(xml, into, labels.writer(), ParagraphCopier.Scope.ALL);
        labels.moveTo(into.text());
      }
    } catch (XMLStreamException e) {
      throw NoticeReporter.damaged("office file", XmlCursor.cause(e));
    }
  }
}
