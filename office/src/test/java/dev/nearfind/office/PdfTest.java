package dev.nearfind.office;

import static dev.nearfind.office.Pdfs.IMAGE;
import static dev.nearfind.office.Pdfs.array;
import static dev.nearfind.office.Pdfs.dictionary;
import static dev.nearfind.office.Pdfs.pdf;
import static dev.nearfind.office.Pdfs.showing;
import static dev.nearfind.office.Pdfs.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.text.sink.TextSink;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PdfTest {
  @Test
  void aPageIsARecord() throws IOException {
    byte[] pdf = pdf(showing("un café"), "", showing("plum"));
    ReadResult read = ReadResult.from("a.pdf", pdf);
    assertThat(read.text).hasToString("[1]un café\n[3]plum\n");
    assertThat(read.notices).isEmpty();
    ReadResult member = ReadResult.from("a.zip", ReadResult.zip("b.PDF", pdf));
    assertThat(member.documents).containsExactly("!/b.PDF");
    assertThat(member.text).hasToString("{!/b.PDF}" + read.text);
  }

  @Test
  void scannedPagesAreReported() throws IOException {
    ReadResult scan = ReadResult.from("a.pdf", pdf(IMAGE));
    assertThat(scan.documents).isEmpty();
    assertThat(scan.notices).containsExactly("SKIPPED : a PDF with no text layer");
    assertThat(ReadResult.from("a.pdf", pdf(showing("fig"), IMAGE)).notices)
        .containsExactly("WARNING : no text layer on page 2");
  }

  @Test
  void onlyAPasswordToOpenIsInTheWay() throws IOException {
    assertThat(ReadResult.from("a.pdf", pdf(Pdfs.password("secret"), showing("fig"))).notices)
        .containsExactly("ERROR : protected by a password");
    assertThat(ReadResult.from("a.pdf", pdf(Pdfs.password(""), showing("fig"))).text)
        .hasToString("[1]fig\n");
  }

  @Test
  void aDamagedFileIsAnError() throws IOException {
    assertThat(ReadResult.from("a.pdf", Arrays.copyOf(pdf(showing("fig")), 60)).notices)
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
    byte[] pdf = pdf(showing("fig"));
    assertThatThrownBy(() -> sink.read("a.pdf", pdf)).isSameAs(stopped);
    assertThat(sink.notices).isEmpty();
  }

  @Test
  void turnedTextKeepsItsLinesAndItsColumns() throws IOException {
    String columns =
        "The left column starts\nand goes on below.\nThe right column is\nread after it.\n";
    assertThat(ReadResult.ofSample("turned.pdf").text)
        .hasToString(
            "[1]" + columns + "Up the margin\nAcross the corner\nUpside down\n[2]" + columns);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 90, 180, 270, -90})
  void textIsWholeAtEveryAngleOnARotatedPage(int rotation) throws IOException {
    StringBuilder page = new StringBuilder();
    String expected = "[1]";
    for (String matrix : List.of("1 0 0 1", "0 1 -1 0", "-1 0 0 -1", "0 -1 1 0", ".8 .6 -.6 .8")) {
      // Words that only their distance sets apart, and a second line.
      page.append(
          "BT /F 12 Tf " + matrix + " 300 400 Tm [(ripe)-300(figs)]TJ 0 -40 Td (all sold)Tj ET ");
      expected += "ripe figs\nall sold\n";
    }
    byte[] pdf = pdf(document -> document.getPage(0).setRotation(rotation), page.toString());
    assertThat(ReadResult.from("a.pdf", pdf).text).hasToString(expected);
  }

  @Test
  void aTurnedLetterStaysInItsLine() throws IOException {
    String page =
        "BT /F 10 Tf 100 500 Td (X)Tj -1 0 0 -1 113 505 Tm (E)Tj 1 0 0 1 113 500 Tm (TEX)Tj ET";
    assertThat(ReadResult.from("a.pdf", pdf(page)).text).hasToString("[1]XETEX\n");
  }

  /** Returns the text of a page in a composite font whose codes are UTF-16, all one em wide. */
  private static ReadResult inCompositeFont(String encoding, boolean mapped, String strings)
      throws IOException {
    COSDictionary glyphs =
        dictionary(
            "Type",
            COSName.FONT,
            "Subtype",
            COSName.CID_FONT_TYPE2,
            "BaseFont",
            COSName.getPDFName("Any"),
            "CIDSystemInfo",
            dictionary("Registry", "Adobe", "Ordering", "Identity"));
    COSDictionary font =
        dictionary(
            "Type",
            COSName.FONT,
            "Subtype",
            COSName.TYPE0,
            "Encoding",
            COSName.getPDFName(encoding),
            "DescendantFonts",
            array(glyphs));
    String toUnicode =
        "1 begincodespacerange <0000> <FFFF> endcodespacerange 5 beginbfrange"
            + " <0020> <007F> <0020> <4E00> <4EFF> <4E00> <5900> <59FF> <5900> <6700> <67FF> <6700> <05D0> <05EA> <05D0> endbfrange";
    Pdfs.Edit useFont =
        document -> {
          font.setItem(
              COSName.TO_UNICODE,
              mapped ? stream(document, toUnicode.getBytes(StandardCharsets.UTF_8)) : null);
          document
              .getPage(0)
              .getResources()
              .getCOSObject()
              .setItem(COSName.FONT, dictionary("F", font));
        };
    return ReadResult.from("a.pdf", pdf(useFont, "BT /F 12 Tf 200 600 Td " + strings + " ET"));
  }

  @Test
  void aNarrowGapSplitsWordsButNotALatinWordFromJapanese() throws IOException {
    assertThat(
            inCompositeFont(
                    "Identity-H", true, "[<00740061> -200 <00620065> -200 <6771> -200 <0061>]TJ")
                .text)
        .hasToString("[1]ta be東a\n");
  }

  @Test
  void verticalWritingHasAColumnToALine() throws IOException {
    assertThat(inCompositeFont("Identity-V", true, "<67714EAC>Tj -20 0 Td <59274EBA>Tj").text)
        .hasToString("[1]東京\n大人\n");
  }

  @Test
  void glyphsThatMapToNoCharactersAreReported() throws IOException {
    ReadResult read =
        inCompositeFont("Identity-H", false, "<" + "F031".repeat(30) + ">Tj 0 -20 Td");
    assertThat(read.reasons).containsExactly(Reason.SCANNED);
  }

  @Test
  void aStampOrAPageNumberDoesNotHideAScan() throws IOException {
    String pageNumber = "BT /F 9 Tf 300 30 Td (17) Tj ET";
    String prose =
        showing(
            "The harbour master records each ship that ties up, with its cargo and its home port.");
    String logo = "q 80 0 0 30 72 740 cm " + IMAGE + "Q ";
    ReadResult read =
        ReadResult.from(
            "a.pdf",
            pdf(
                prose,
                Pdfs.FULL_PAGE_IMAGE + pageNumber,
                Pdfs.FULL_PAGE_IMAGE + showing("RECEIVED 3 MAY"),
                logo + showing("Contents"),
                Pdfs.FULL_PAGE_IMAGE + prose,
                Pdfs.FULL_PAGE_IMAGE + "3 Tr " + showing("from OCR")));
    assertThat(read.notices).containsExactly("WARNING : no text layer on pages 2, 3");
    assertThat(read.reasons).containsExactly(Reason.SCANNED);
    assertThat(read.text).contains("[2]17\n[3]RECEIVED 3 MAY\n");
  }

  @Test
  void commentsAndChoicesAreReadOnAPageWithNoContent() throws IOException {
    COSName widget = COSName.getPDFName("Widget");
    COSDictionary field =
        dictionary("V", array("a", "Plain"), "Opt", array(array("a", "Shown"), "Plain"));
    COSDictionary page =
        dictionary(
            "Annots",
            array(
                dictionary("Subtype", COSName.getPDFName("Text"), "Contents", "two\rlines"),
                dictionary(
                    "Subtype",
                    COSName.getPDFName("FreeText"),
                    "RC",
                    "<body><p>ri<b>ch</b></p></body>"),
                dictionary("Subtype", widget, "Parent", dictionary("Parent", field))));
    byte[] pdf =
        pdf(
            document -> {
              document.getPage(0).getCOSObject().removeItem(COSName.CONTENTS);
              document.getPage(0).getCOSObject().addAll(page);
            },
            "");
    assertThat(ReadResult.from("a.pdf", pdf).text)
        .hasToString("[1]two\nlines\nrich\nShown\nPlain\n");
  }

  private static COSDictionary file(PDDocument document, String name, byte[] bytes)
      throws IOException {
    return dictionary("F", name, "EF", dictionary("F", stream(document, bytes)));
  }

  private static byte[] attaching(byte[] inner) throws IOException {
    return pdf(
        document -> {
          COSDictionary leaf = dictionary("Names", array("key", file(document, "in.pdf", inner)));
          COSDictionary tree = dictionary("EmbeddedFiles", dictionary("Kids", array(leaf)));
          document.getDocumentCatalog().getCOSObject().setItem(COSName.NAMES, tree);
        },
        showing("cover"));
  }

  @Test
  void aFileThatIsPinnedToAPageAndAlsoListedIsOneMember() throws IOException {
    byte[] pdf =
        pdf(
            document -> {
              COSDictionary file =
                  file(document, "C:\\notes\\a.txt", "plum".getBytes(StandardCharsets.UTF_8));
              document
                  .getPage(0)
                  .getCOSObject()
                  .setItem(COSName.ANNOTS, array(dictionary("FS", file)));
              document.getDocumentCatalog().getCOSObject().setItem("AF", array(file));
            },
            showing("one"),
            showing("two"));
    assertThat(ReadResult.from("a.pdf", pdf).text).hasToString("[1]one\n[2]two\n{!/a.txt}plum");
  }

  @Test
  void attachmentsNestAsDeepAsArchivesDo() throws IOException {
    byte[] threeDeep = attaching(attaching(attaching(pdf(showing("core")))));
    ReadResult read = ReadResult.from("a.pdf", threeDeep);
    assertThat(read.text).endsWith("{!/in.pdf!/in.pdf!/in.pdf}[1]core\n");
    assertThat(read.notices).isEmpty();
    assertThat(ReadResult.from("a.pdf", attaching(threeDeep)).notices)
        .containsExactly(
            "ERROR !/in.pdf!/in.pdf!/in.pdf: attachments nested deeper than the limit of 3");
  }

  @Test
  void pagesThatFailCostOneMessage() throws IOException {
    Pdfs.Edit damage =
        document -> {
          for (int page : new int[] {0, 2}) {
            try (OutputStream out =
                document
                    .getPage(page)
                    .getCOSObject()
                    .getCOSStream(COSName.CONTENTS)
                    .createRawOutputStream()) {
              out.write(new byte[] {0x78, 1, -1, -1, -1, -1});
            }
          }
        };
    ReadResult read = ReadResult.from("a.pdf", pdf(damage, "", showing("fig"), ""));
    assertThat(read.text).hasToString("[2]fig\n");
    assertThat(read.notices)
        .containsExactly("ERROR : page 1: its content is damaged; 2 pages failed in all");
  }

  private static String hex(String text) {
    return "<" + HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_16BE)) + ">";
  }

  @Test
  void aRightToLeftLineIsReadInOrderHoweverItIsDrawn() throws IOException {
    // Letters are escaped here, since an editor would reorder them.
    String visual = "xy \u05D4 12-3 (\u05D3\u05D2) \u05D1\u05D0";
    String logical = "[1]\u05D0\u05D1 (\u05D2\u05D3) 12-3 \u05D4 xy\n";
    StringBuilder fromTheRight = new StringBuilder("300 0 Td ");
    for (int i = visual.length() - 1; i >= 0; i--) {
      fromTheRight.append("-12 0 Td ").append(hex(visual.substring(i, i + 1))).append("Tj ");
    }
    String byRuns =
        "120 0 Td "
            + hex(visual.substring(10))
            + "Tj -120 0 Td "
            + hex(visual.substring(0, 10))
            + "Tj";
    for (String drawn : List.of(hex(visual) + "Tj", fromTheRight.toString(), byRuns)) {
      assertThat(inCompositeFont("Identity-H", true, drawn).text).hasToString(logical);
    }
  }

  @Test
  void mirroredGlyphsOnASkewedLineAreReadFromTheRight() throws IOException {
    String words = "-1 .01 .01 1 400 600 Tm " + hex("\u05D0\u05D1 \u05D2\u05D3") + "Tj";
    assertThat(inCompositeFont("Identity-H", true, words).text)
        .hasToString("[1]\u05D0\u05D1 \u05D2\u05D3\n");
  }

  @Test
  void whatAnAnnotationShowsIsReadOnceBesideWhatItStores() throws IOException {
    String[][] annotations = {
      {"Stamp", "", "APPROVED"},
      {"Widget", "5550143", "555-0143"},
      {"Widget", "two words", "two"},
      {"Widget", "100", "$100"}
    };
    Pdfs.Edit annotate =
        document -> {
          COSArray all = array();
          for (String[] annotation : annotations) {
            COSStream shown =
                stream(document, showing(annotation[2]).getBytes(StandardCharsets.UTF_8));
            shown.setItem(COSName.RESOURCES, dictionary("Font", Pdfs.fonts()));
            all.add(
                dictionary(
                    "Subtype",
                    COSName.getPDFName(annotation[0]),
                    "V",
                    annotation[1],
                    "AP",
                    dictionary("N", shown)));
          }
          document.getPage(0).getCOSObject().setItem(COSName.ANNOTS, all);
        };
    assertThat(ReadResult.from("a.pdf", pdf(annotate, showing("fig"))).text)
        .hasToString("[1]fig\nAPPROVED\n555-0143\n5550143\ntwo words\n$100\n");
  }

  /** Returns a page in a simple font whose glyphs have names that mean nothing. */
  private static ReadResult inUnnamedGlyphs(String codes) throws IOException {
    COSArray names = array(COSInteger.ZERO);
    for (int code = 0; code < 128; code++) {
      names.add(COSName.getPDFName("shape" + code));
    }
    Pdfs.Edit useFont =
        document -> {
          COSDictionary fonts = Pdfs.fonts();
          fonts
              .getCOSDictionary(COSName.F)
              .setItem(COSName.ENCODING, dictionary("Differences", names));
          document.getPage(0).getResources().getCOSObject().setItem(COSName.FONT, fonts);
        };
    return ReadResult.from("a.pdf", pdf(useFont, "3 Tc " + showing(codes)));
  }

  @Test
  void aSimpleFontWithNoMapIsReportedUnlessItsCodesAreLetters() throws IOException {
    assertThat(inUnnamedGlyphs("\1\2\3\4\2\5".repeat(5)).reasons).containsExactly(Reason.SCANNED);
    assertThat(inUnnamedGlyphs("!#$%#&'*+,-".repeat(3)).reasons).containsExactly(Reason.SCANNED);
    assertThat(inUnnamedGlyphs("Set in a bitmap font by TeX, long ago.").reasons).isEmpty();
  }

  @Test
  void wordsThatMapToNothingAreReportedBesideOtherTextButBulletsAreNot() throws IOException {
    String prose = hex("the rest of this page is in letters that map to characters") + "Tj ";
    assertThat(
            inCompositeFont("Identity-H", true, prose + "<F031F032F033F034F035F036F037F038F039>Tj")
                .reasons)
        .containsExactly(Reason.SCANNED);
    assertThat(inCompositeFont("Identity-H", true, prose + "<" + "F031".repeat(30) + ">Tj").reasons)
        .isEmpty();
  }

  @Test
  void oneInvisibleLetterIsNoTextLayer() throws IOException {
    assertThat(ReadResult.from("a.pdf", pdf(Pdfs.FULL_PAGE_IMAGE + "3 Tr " + showing("x"))).reasons)
        .containsExactly(Reason.SCANNED);
  }
}
