package dev.nearfind.office.ole;

import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import java.util.List;
import org.apache.poi.hpsf.DocumentSummaryInformation;
import org.apache.poi.hpsf.HPSFException;
import org.apache.poi.hpsf.Property;
import org.apache.poi.hpsf.PropertySetFactory;
import org.apache.poi.hpsf.Section;
import org.apache.poi.hpsf.SummaryInformation;
import org.apache.poi.poifs.filesystem.DirectoryNode;

/** Reads the author, the title and the other properties of a compound file. */
final class SummaryProperties {
  private SummaryProperties() {}

  static void read(DirectoryNode root, ExtractedTextSink into) throws IOException {
    for (String stream :
        List.of(
            SummaryInformation.DEFAULT_STREAM_NAME,
            DocumentSummaryInformation.DEFAULT_STREAM_NAME)) {
      if (into.options().includesEverything() && root.hasEntryCaseInsensitive(stream)) {
        try {
          for (Section section : PropertySetFactory.create(root, stream).getSections()) {
            for (Property property : section.getProperties()) {
              into.hidden(
                  HiddenField.PROPERTIES, property.getValue() instanceof String text ? text : null);
            }
          }
        } catch (HPSFException | IOException | RuntimeException e) {
          into.report().error(NoticeReporter.describe(NoticeReporter.damaged("properties", e)));
        }
      }
    }
  }
}
