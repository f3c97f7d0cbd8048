package dev.nearfind.office;

import static dev.nearfind.office.ReadResult.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.office.ocr.OcrImage;
import dev.nearfind.read.SourceReader;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Needs Tesseract with English, which .ci/run installs. */
class OcrTest {
  private static final FileOptions ENGLISH = FileOptions.defaults().withOcr("eng");

  @TempDir Path folder;

  private static ReadResult withOcr() {
    ReadResult read = new ReadResult();
    read.options = ENGLISH;
    return read;
  }

  /** Returns an environment whose Tesseract has English, and otherwise runs this shell code. */
  private Environment fakeTesseract(String script) throws IOException {
    Path program = Files.createDirectory(folder.resolve("bin")).resolve("tesseract");
    Files.writeString(program, "#!/bin/sh\n[ $1 = --list-langs ] && echo eng && exit\n" + script);
    assertThat(program.toFile().setExecutable(true)).isTrue();
    return Environment.of(folder, Map.of("PATH", "bin:/usr/bin:/bin"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan.pdf", "scan.tif"})
  void eachPageIsARecordAndProgressAddsUpToTheFile(String name) throws IOException {
    ReadResult read = withOcr();
    List<Integer> steps = new ArrayList<>();
    read.ocrProgress = steps::add;
    read.read(name, sample(name));
    assertThat(read.text)
        .containsSubsequence(
            "[1]The ferry leaves at noon\n",
            "[2]The bridge is closed today\n",
            "[3]The market opens on Friday\n");
    assertThat(read.notices).isEmpty();
    assertThat(steps).filteredOn(step -> step > 0).hasSize(3);
    assertThat(steps.stream().mapToInt(step -> step).sum()).isEqualTo(sample(name).length);
  }

  @Test
  void anImageIsADocumentUnderAnyName() throws IOException {
    assertThat(withOcr().read("a.zip", ReadResult.zip("page", sample("scan.png"))).text)
        .startsWith("{!/page}The ferry leaves at noon\n");
  }

  @Test
  void aStampIsFoundOnceBesideTheScanUnderIt() throws IOException {
    ByteArrayOutputStream stamped = new ByteArrayOutputStream();
    try (PDDocument document = Loader.loadPDF(sample("scan.pdf"))) {
      document.removePage(2);
      document.removePage(1);
      PDPage page = document.getPage(0);
      page.getResources().getCOSObject().setItem(COSName.FONT, Pdfs.fonts());
      String content = new String(page.getContents().readAllBytes(), StandardCharsets.ISO_8859_1);
      byte[] withStamp =
          ("q " + content + " Q BT /F 20 Tf 30 50 Td (RECEIVED) Tj ET")
              .getBytes(StandardCharsets.ISO_8859_1);
      page.getCOSObject().setItem(COSName.CONTENTS, Pdfs.stream(document, withStamp));
      document.save(stamped);
    }
    assertThat(withOcr().read("a.pdf", stamped.toByteArray()).text)
        .containsOnlyOnce("RECEIVED")
        .contains("The ferry leaves at noon");
  }

  @Test
  void pagesKeepTheirOrderAndOneThatFailsCostsOnlyItself() throws IOException {
    ReadResult read = withOcr();
    read.environment =
        fakeTesseract(
            "read _; read width _; case $width in 31) sleep 0.3; echo one ;; 32) exit 3 ;; *) echo three ;; esac");
    assertThat(
            read.read(
                    "a.tif",
                    Images.tiff(false, Images.blank(31), Images.blank(32), Images.blank(33)))
                .text)
        .hasToString("[1]one\n[2][3]three\n");
    assertThat(read.notices)
        .containsExactly(
            "ERROR : page 2: Tesseract failed with exit status 3; the image may be damaged");
  }

  @Test
  void aPageOfTextNeverReachesTesseract() throws IOException {
    ReadResult read = withOcr();
    read.environment = fakeTesseract("echo recognised");
    assertThat(read.read("a.pdf", Pdfs.pdf(Pdfs.showing("fig"), Pdfs.FULL_PAGE_IMAGE)).text)
        .hasToString("[1]fig\n[2]recognised\n");
  }

  @Test
  void aBlankPdfIsNotReportedAsAScan() throws IOException {
    ReadResult read = withOcr().read("a.pdf", Pdfs.pdf("q Q"));
    assertThat(read.notices).isEmpty();
    assertThat(read.documents).containsExactly("");
  }

  @Test
  void whatIsMissingIsSaidWithHowToInstallIt() throws IOException {
    Environment bare = Environment.of(folder, Map.of("PATH", folder.toString()));
    assertThatThrownBy(() -> SourceReader.checkOptions(ENGLISH, bare))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("no tesseract on the PATH", "apt install tesseract-ocr");
    Environment english = fakeTesseract("");
    SourceReader.checkOptions(ENGLISH, english);
    assertThatThrownBy(() -> SourceReader.checkOptions(ENGLISH.withOcr("eng+chi_sim"), english))
        .hasMessageContainingAll(
            "no language 'chi_sim' (it has eng)", "apt install tesseract-ocr-chi-sim");
  }

  @Test
  void aTiledTiffIsRead() throws IOException {
    ReadResult read = withOcr().read("a.tif", Images.tiff(true, Images.ferry()));
    assertThat(read.text).startsWith("The ferry leaves at noon\n");
    assertThat(read.notices).isEmpty();
  }

  @Test
  void aTiffThatIsCutShortIsAnError() throws IOException {
    ReadResult read = withOcr();
    read.environment = fakeTesseract("echo read");
    byte[] two = Images.tiff(false, Images.blank(31), Images.blank(32));
    int firstEnd = Images.tiff(false, Images.blank(31)).length;
    assertThat(read.read("a.tif", Arrays.copyOf(two, firstEnd + 8)).text).hasToString("read\n");
    assertThat(read.notices)
        .containsExactly("ERROR : damaged TIFF file: it is cut short after page 1");
  }

  @Test
  void exitStatusZeroWithNoPageIsAnError() throws IOException {
    ReadResult read = withOcr();
    read.environment = fakeTesseract("printf 'level\\tpage_num\\tblock_num\\n'");
    assertThat(read.read("a.png", sample("scan.png")).notices)
        .containsExactly("ERROR : Tesseract failed to decode the image, which may be damaged");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6, 7})
  void aPhotoIsTurnedAsItsTagSays(int orientation) throws IOException {
    // Turns 6 and 8 undo each other, and each of the others undoes itself.
    BufferedImage stored = OcrImage.toGray(Images.ferry(), orientation == 6 ? 8 : orientation, 1);
    assertThat(withOcr().read("a.jpg", Images.jpeg(stored, orientation)).text)
        .startsWith("The ferry leaves at noon\n");
  }

  @Test
  void whiteWritingOnNothingIsRead() throws IOException {
    BufferedImage page = Images.ferry();
    BufferedImage clear =
        new BufferedImage(page.getWidth(), page.getHeight(), BufferedImage.TYPE_INT_ARGB);
    for (int y = 0; y < page.getHeight(); y++) {
      for (int x = 0; x < page.getWidth(); x++) {
        clear.setRGB(x, y, ~page.getRGB(x, y) << 24 | 0xFFFFFF);
      }
    }
    assertThat(withOcr().read("a.png", Images.encode(clear, "png")).text)
        .startsWith("The ferry leaves at noon\n");
  }

  @Test
  void aPictureOnAPageOfTextIsCountedOrRead() throws IOException {
    String prose =
        Pdfs.showing(
            "The harbour master records each ship that ties up, with its cargo and its home port.");
    BufferedImage picture = Images.ferry();
    Pdfs.Edit addPicture =
        document -> {
          PDImageXObject image = LosslessFactory.createFromImage(document, picture);
          document
              .getPages()
              .forEach(page -> page.getResources().put(COSName.getPDFName("I"), image));
        };
    String drawn =
        "q 400 0 0 " + 400 * picture.getHeight() / picture.getWidth() + " 72 100 cm /I Do Q ";
    byte[] pdf =
        Pdfs.pdf(
            addPicture, drawn + prose, drawn + "3 Tr " + Pdfs.showing("The ferry leaves at noon"));
    assertThat(ReadResult.from("a.pdf", pdf).notices)
        .containsExactly("WARNING : pictures, which are read only with OCR, on page 1");
    String[] pages = withOcr().read("a.pdf", pdf).text.toString().split("\\[2]", -1);
    assertThat(pages[0]).containsOnlyOnce("harbour").containsOnlyOnce("The ferry leaves at noon");
    assertThat(pages[1]).containsOnlyOnce("The ferry leaves at noon");
  }

  @Test
  void japaneseGetsNoSpacesBetweenItsCharacters() throws IOException {
    ReadResult read = withOcr();
    read.environment = fakeTesseract("printf '\\345\\261\\261 \\347\\224\\260   and  more\\n'");
    assertThat(read.read("a.png", sample("scan.png")).text).hasToString("山田 and more\n");
  }

  @Test
  void anotherLanguageGetsAWarning() throws IOException {
    ReadResult german = withOcr();
    german.environment = fakeTesseract("cat \"" + folder + "/output\"");
    Files.writeString(folder.resolve("output"), "Die Fahre ist nicht mit dem Zug zu erreichen\n");
    assertThat(german.read("a.png", sample("scan.png")).notices)
        .containsExactly(
            "WARNING : its language looks like German, but OCR read it in eng; try --ocr eng+deu");

    ReadResult cyrillic = withOcr();
    cyrillic.environment = german.environment;
    Files.writeString(
        folder.resolve("output"), "5\t1\t1\t1\t1\t1\t0\t0\t9\t9\t31.5\tOTXOAUT\n".repeat(8));
    assertThat(cyrillic.read("a.png", sample("scan.png")).notices)
        .singleElement()
        .asString()
        .contains("may be in another language");
  }
}
