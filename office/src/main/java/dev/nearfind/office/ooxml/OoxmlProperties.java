package dev.nearfind.office.ooxml;

import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.office.zip.ZipPackage;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** Reads the properties of an Office Open XML file, and the names of those who worked on it. */
final class OoxmlProperties {
  private OoxmlProperties() {}

  static void read(ZipPackage parts, String main, ExtractedTextSink into) throws IOException {
    if (!into.options().includesEverything()) {
      return;
    }
    for (String source : List.of("", main)) {
      for (ZipPackage.Relationship related : parts.relationships(source)) {
        String target = related.target();
        if (!parts.has(target)) {
          continue;
        }
        switch (related.type()) {
          case "core-properties", "custom-properties", "customProperties", "customXml" ->
              parts.readProperties(target);
          case "extended-properties", "extendedProperties" ->
              parts.read(target, xml -> copyExtended(xml, into));
          case "commentAuthors", "authors", "people", "person" ->
              parts.read(target, xml -> copyPeople(xml, into));
          // These refer to a template or to another workbook, which listing them reports as a link.
          case "settings", "externalLink" -> parts.relationships(target);
          default -> {}
        }
      }
    }
  }

  /** Most of the extended properties are counts, or copies of headings. */
  private static void copyExtended(XmlCursor xml, ExtractedTextSink into)
      throws XMLStreamException, IOException {
    while (xml.nextStart()) {
      if (List.of("Company", "Manager", "Template", "HyperlinkBase").contains(xml.name())) {
        into.hidden(HiddenField.PROPERTIES, xml.elementText());
      }
    }
  }

  private static void copyPeople(XmlCursor xml, ExtractedTextSink into)
      throws XMLStreamException, IOException {
    while (xml.nextStart()) {
      for (String attribute : List.of("name", "displayName", "author", "userId")) {
        into.hidden(HiddenField.PROPERTIES, xml.attribute(attribute));
      }
    }
  }
}
