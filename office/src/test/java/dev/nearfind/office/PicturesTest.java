package dev.nearfind.office;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.UnreadDocument.Reason;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.apache.poi.hslf.usermodel.HSLFSlideShow;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.sl.usermodel.PictureData.PictureType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A picture within a document is read with OCR, or counts as not searched. */
class PicturesTest {
  private static byte[] documentWith(String name, byte[] picture) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    switch (name) {
      case "a.ppt" -> {
        try (HSLFSlideShow show = new HSLFSlideShow()) {
          show.createSlide().createPicture(show.addPicture(picture, PictureType.PNG));
          show.write(out);
        }
      }
      case "a.xls" -> {
        try (HSSFWorkbook workbook = new HSSFWorkbook()) {
          workbook.createSheet();
          workbook.addPicture(picture, HSSFWorkbook.PICTURE_TYPE_PNG);
          workbook.write(out);
        }
      }
      case "a.odt" ->
          out.writeBytes(
              ReadResult.zip(
                  "content.xml",
                  "<a/>",
                  "Pictures/1.png",
                  picture,
                  "Thumbnails/thumbnail.png",
                  picture));
      default ->
          out.writeBytes(
              ReadResult.zip(
                  "word/document.xml",
                  "<document/>",
                  "word/media/1.bin",
                  picture,
                  "docProps/thumbnail.png",
                  picture));
    }
    return out.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.docx", "a.odt", "a.ppt", "a.xls"})
  void aPageIsCountedOnceAndAnIconIsNot(String name) throws IOException {
    assertThat(Extraction.of(name, documentWith(name, ReadResult.sample("scan.png"))).reasons)
        .containsExactly(Reason.SCANNED);
    byte[] icon = Images.encode(new BufferedImage(48, 48, BufferedImage.TYPE_BYTE_GRAY), "png");
    assertThat(Extraction.of(name, documentWith(name, icon)).notices).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.docx", "a.xls", "pasted.doc.gz"})
  void ocrReadsItAsAMember(String name) throws IOException {
    // Padding makes the picture span many records of .xls.
    byte[] padded = Arrays.copyOf(ReadResult.sample("scan.png"), 200_000);
    ReadResult read = new ReadResult();
    read.options = read.options.withOcr("eng");
    read.read(name, name.endsWith(".gz") ? ReadResult.sample(name) : documentWith(name, padded));
    assertThat(read.text.toString())
        .containsPattern("\\{!/(1.bin|picture1)}The ferry leaves at noon\n");
    assertThat(read.notices).isEmpty();
  }
}
