package dev.nearfind.office;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.sink.TextSink;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.junit.jupiter.api.Test;

class PdfTest {
  private static final String IMAGE = "BI /W 1 /H 1 /CS /G /BPC 8 ID x EI\n";

  private static String showing(String text) {
    return "BT /F 12 Tf 72 700 Td (" + text + ") Tj ET";
  }

  /** The font is only named, since loading it here would search the fonts of the system. */
  private static byte[] pdf(String password, String... pages) throws IOException {
    try (PDDocument document = new PDDocument()) {
      COSDictionary font = new COSDictionary();
      font.setName(COSName.TYPE, "Font");
      font.setName(COSName.SUBTYPE, "Type1");
      font.setName(COSName.BASE_FONT, "Helvetica");
      font.setName(COSName.ENCODING, "WinAnsiEncoding");
      COSDictionary fonts = new COSDictionary();
      fonts.setItem("F", font);
      for (String operators : pages) {
        PDPage page = new PDPage();
        page.setResources(new PDResources());
        page.getResources().getCOSObject().setItem(COSName.FONT, fonts);
        PDStream contents = new PDStream(document);
        try (OutputStream out = contents.createOutputStream()) {
          out.write(operators.getBytes(StandardCharsets.ISO_8859_1));
        }
        page.setContents(contents);
        document.addPage(page);
      }
      if (password != null) {
        document.protect(new StandardProtectionPolicy("owner", password, new AccessPermission(0)));
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out);
      return out.toByteArray();
    }
  }

  @Test
  void aPageIsARecord() throws IOException {
    byte[] pdf = pdf(null, showing("un café"), "", showing("plum"));
    ReadResult read = ReadResult.from("a.pdf", pdf);
    assertThat(read.text).hasToString("[1]un café\n[3]plum\n");
    assertThat(read.notices).isEmpty();
    ReadResult member = ReadResult.from("a.zip", ReadResult.zip("b.PDF", pdf));
    assertThat(member.documents).containsExactly("!/b.PDF");
    assertThat(member.text).hasToString(read.text.toString());
  }

  @Test
  void scannedPagesAreReported() throws IOException {
    ReadResult scan = ReadResult.from("a.pdf", pdf(null, IMAGE));
    assertThat(scan.documents).isEmpty();
    assertThat(scan.notices).containsExactly("SKIPPED : a PDF with no text layer");
    assertThat(ReadResult.from("a.pdf", pdf(null, showing("fig"), IMAGE)).notices)
        .containsExactly("WARNING : no text layer on page 2");
  }

  @Test
  void onlyAPasswordToOpenIsInTheWay() throws IOException {
    assertThat(ReadResult.from("a.pdf", pdf("secret", showing("fig"))).notices)
        .containsExactly("ERROR : protected by a password");
    assertThat(ReadResult.from("a.pdf", pdf("", showing("fig"))).text).hasToString("[1]fig\n");
  }

  @Test
  void aDamagedFileIsAnError() throws IOException {
    assertThat(ReadResult.from("a.pdf", Arrays.copyOf(pdf(null, showing("fig")), 60)).notices)
        .singleElement()
        .asString()
        .startsWith("ERROR : damaged PDF");
  }

  @Test
  void aSinkThatStopsIsLetThrough() throws IOException {
    TextSink.Stopped stopped = new TextSink.Stopped(null);
    ReadResult sink =
        new ReadResult() {
          @Override
          public void record(long number, String id, String field) {
            throw stopped;
          }
        };
    byte[] pdf = pdf(null, showing("fig"));
    assertThatThrownBy(() -> sink.read("a.pdf", pdf)).isSameAs(stopped);
    assertThat(sink.notices).isEmpty();
  }
}
