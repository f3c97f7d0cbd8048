package dev.nearfind.office;

import static dev.nearfind.office.ReadResult.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.read.SourceReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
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
            "case $* in *number=0) sleep 0.3; echo one ;; *number=1) exit 3 ;; *) echo three ;; esac");
    assertThat(read.read("a.tif", sample("scan.tif")).text).hasToString("[1]one\n[2][3]three\n");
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
}
