package dev.nearfind.office.ole;

import dev.nearfind.office.guard.ParserThread;
import dev.nearfind.office.layout.Pictures;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.IOException;
import org.apache.poi.ddf.DefaultEscherRecordFactory;
import org.apache.poi.ddf.EscherBSERecord;
import org.apache.poi.ddf.EscherRecord;
import org.apache.poi.ddf.EscherRecordFactory;
import org.apache.poi.hslf.usermodel.HSLFPictureData;
import org.apache.poi.hslf.usermodel.HSLFSlideShow;
import org.apache.poi.hwpf.HWPFDocument;
import org.apache.poi.hwpf.usermodel.Picture;

/** Passes on the pictures of .doc, .ppt and .xls files. Damage in them costs none of the text. */
final class OlePictures {
  private interface Source {
    void addTo(Pictures pictures) throws IOException;
  }

  private OlePictures() {}

  static void add(HWPFDocument document, int objects, ExtractedTextSink into) throws IOException {
    add(
        pictures -> {
          for (Picture picture : document.getPicturesTable().getAllPictures()) {
            pictures.add(picture.getContent());
          }
        },
        objects,
        into);
  }

  static void add(HSLFSlideShow show, ExtractedTextSink into) throws IOException {
    add(
        pictures -> {
          for (HSLFPictureData picture : show.getPictureData()) {
            pictures.add(picture.getData());
          }
        },
        show.getEmbeddedObjects().length,
        into);
  }

  /** Takes the joined records of a workbook's drawing group, which holds all its pictures. */
  static void add(byte[] drawingGroup, int objects, ExtractedTextSink into) throws IOException {
    add(
        pictures -> {
          if (drawingGroup.length > 0) {
            EscherRecordFactory factory = new DefaultEscherRecordFactory();
            EscherRecord group = factory.createRecord(drawingGroup, 0);
            group.fillFields(drawingGroup, 0, factory);
            addAllIn(group, pictures);
          }
        },
        objects,
        into);
  }

  private static void addAllIn(EscherRecord record, Pictures pictures) throws IOException {
    if (record instanceof EscherBSERecord entry && entry.getBlipRecord() != null) {
      pictures.add(entry.getBlipRecord().getPicturedata());
    }
    for (EscherRecord child : record.getChildRecords()) {
      addAllIn(child, pictures);
    }
  }

  private static void add(Source source, int objects, ExtractedTextSink into) throws IOException {
    try {
      source.addTo(new Pictures(into, objects));
    } catch (RuntimeException e) {
      ParserThread.checkStillWanted();
      into.report().error(NoticeReporter.describe(NoticeReporter.damaged("picture", e)));
    }
  }
}
