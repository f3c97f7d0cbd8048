package dev.nearfind.office.epub;

import dev.nearfind.office.extract.DocumentParts;
import dev.nearfind.office.extract.HtmlText;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;

/**
 * Extracts an EPUB book: a record for each chapter file, in reading order and named by its path.
 */
public final class EpubExtractor {
  private static final String CONTAINER = "META-INF/container.xml";
  private static final String ENCRYPTION = "META-INF/encryption.xml";

  private EpubExtractor() {}

  public static boolean recognises(ZipPackage parts) {
    return parts.has(CONTAINER);
  }

  public static void extract(ZipPackage parts, ExtractedTextSink into)
      throws IOException, XMLStreamException {
    String packageDocument = packageDocument(parts);
    Set<String> chapters = chapters(parts, packageDocument);
    if (chapters.isEmpty()) {
      throw UnreadDocumentException.format("a package like an e-book, with no pages in HTML");
    }
    refuseIfEncrypted(parts, chapters);
    parts.readProperties(packageDocument);
    DocumentParts within = new DocumentParts(into);
    int number = 0;
    for (String chapter : chapters) {
      into.record(++number, chapter);
      try (InputStream html = parts.bytes(chapter)) {
        HtmlText.write(html, null, into.text(), within);
      } catch (UnreadDocumentException e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        parts.reportDamage(chapter, e);
      }
    }
  }

  private static String packageDocument(ZipPackage parts) throws IOException, XMLStreamException {
    try (XmlCursor xml = parts.xml(CONTAINER)) {
      while (xml.nextStart()) {
        if (xml.name().equals("rootfile")) {
          return parts.resolveUri("", xml.attribute("full-path"));
        }
      }
    }
    throw new IOException("its part " + CONTAINER + " names no book");
  }

  /** Returns the files of the spine, and then any other pages but the table of contents. */
  private static Set<String> chapters(ZipPackage parts, String packageDocument)
      throws IOException, XMLStreamException {
    Map<String, String> pages = new LinkedHashMap<>();
    Set<String> spine = new LinkedHashSet<>();
    Set<String> others = new LinkedHashSet<>();
    try (XmlCursor xml = parts.xml(packageDocument)) {
      while (xml.nextStart()) {
        String type = xml.attribute("media-type");
        if (xml.name().equals("itemref")) {
          spine.add(xml.attribute("idref"));
        } else if (xml.name().equals("item")
            && type.matches(".*(html|dtbook|oeb1-document|svg).*")) {
          pages.put(xml.attribute("id"), parts.resolveUri(packageDocument, xml.attribute("href")));
          if (type.contains("html") && !xml.attribute("properties").contains("nav")) {
            others.add(xml.attribute("id"));
          }
        }
      }
    }
    others.removeIf(id -> !parts.has(pages.getOrDefault(id, "")));
    spine.addAll(others);
    Set<String> chapters = new LinkedHashSet<>();
    spine.stream().filter(pages::containsKey).map(pages::get).forEach(chapters::add);
    return chapters;
  }

  /** Many books encrypt only their fonts, and can be read. */
  private static void refuseIfEncrypted(ZipPackage parts, Set<String> chapters)
      throws IOException, XMLStreamException {
    if (!parts.has(ENCRYPTION)) {
      return;
    }
    try (XmlCursor xml = parts.xml(ENCRYPTION)) {
      while (xml.nextStart()) {
        if (xml.name().equals("CipherReference")
            && chapters.contains(parts.resolveUri("", xml.attribute("URI")))) {
          throw UnreadDocumentException.protectedBy("digital rights management");
        }
      }
    }
  }
}
