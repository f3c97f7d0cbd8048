package dev.nearfind.office;

import static dev.nearfind.office.ReadResult.ofSample;
import static dev.nearfind.office.ReadResult.sample;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.UnreadDocument.Reason;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads files that LibreOffice and Ghostscript wrote, and files that are not what they seem. */
class SamplesTest {
  private static List<String> lines(ReadResult read) {
    assertThat(read.notices).isEmpty();
    return read.text.toString().lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"letter.doc", "letter.docx", "letter.odt"})
  void aTextHasAllItsPartsAndNothingHidden(String name) throws IOException {
    ReadResult read = ofSample(name);
    assertThat(lines(read))
        .containsSubsequence(
            "The café sells чай and 緑茶.",
            "See the tide table first.",
            "rope",
            "anchor",
            "Signed below.")
        .containsOnlyOnce("Closed on Mondays", "Check the wick", "Harbour office", "Boxed remark");
    assertThat(read.text)
        .containsOnlyOnce("Embedded ballast")
        .doesNotContain("withdrawn", "hidden-target");
  }

  @ParameterizedTest
  @ValueSource(strings = {"stock.xls", "stock.xlsx", "stock.ods"})
  void aWorkbookReadsTheSameInEachFormat(String name) throws IOException {
    ReadResult read = ofSample(name);
    assertThat(read.text).startsWith("[1 Vorräte]смола\t1,234.50\t14時37分\n\n7\t8\ttarpaulin\n");
    assertThat(lines(read).subList(2, lines(read).size()))
        .containsExactly(
            "Ask the cooper", "Barrels by month", "Rope & Tar", "Counted twice", "[2 Second]oakum");
  }

  @ParameterizedTest
  @ValueSource(strings = {"slides.ppt.gz", "slides.pptx"})
  void aSlideIsARecordWithItsGroupsTablesAndNotes(String name) throws IOException {
    assertThat(lines(ofSample(name)))
        .containsExactly(
            "[1]Lighthouses of Ærø", "[2]Grouped", "lens", "Keeper's wage", "Mention the fog bell");
  }

  @Test
  void aBookIsItsTextWithoutTags() throws IOException {
    assertThat(lines(ofSample("letter.epub"))).contains("See the tide table first.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "letter.doc",
        "letter.docx",
        "letter.odt",
        "letter.epub",
        "stock.xls",
        "slides.pptx"
      })
  void theContentDecidesAndNotTheName(String name) throws IOException {
    String expected = ofSample(name).text.toString();
    assertThat(expected).isNotBlank();
    for (String other : List.of("attachment", "a.bak", "a.xlsx", "a.doc", "a.pdf")) {
      assertThat(ReadResult.from(other, sample(name)).text).as(other).hasToString(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"letter.doc", "letter.docx", "letter.epub", "stock.xls", "slides.pptx"})
  void aFileThatIsCutShortGetsOneMessage(String name) throws IOException {
    ReadResult read = ReadResult.from(name, Arrays.copyOf(sample(name), sample(name).length / 2));
    assertThat(read.notices).singleElement().asString().startsWith("ERROR : damaged office file: ");
  }

  @Test
  void textUnderTheNameOfAnOldFormatIsStillText() throws IOException {
    ReadResult read = ReadResult.from("readme.doc", "plain words".getBytes(ISO_8859_1));
    assertThat(lines(read)).containsExactly("plain words");
  }

  @Test
  void onlyWhatMayHoldTextCountsAsUnread() throws IOException {
    byte[] noise = {1, 0, 0, 0, 2, 3, 0, 0, 0, 0, 0, (byte) 0x90};
    assertThat(ReadResult.from("mail", "Rar!\032\7\0\0\0\0SM\0\0\0".getBytes(ISO_8859_1)).reasons)
        .containsExactly(Reason.UNSUPPORTED_FORMAT);
    assertThat(ReadResult.from("a.doc", noise).reasons).containsExactly(Reason.UNSUPPORTED_FORMAT);
    assertThat(ofSample("scan.tif").reasons).containsExactly(Reason.SCANNED);
    assertThat(ofSample("outlines.pdf").reasons).containsExactly(Reason.SCANNED);
    assertThat(ofSample("scan.png").reasons).containsExactly(Reason.SCANNED);
    assertThat(ReadResult.from("~$letter.docx", noise).notices)
        .containsExactly("SKIPPED : binary file");
    ReadResult namedImage = new ReadResult();
    namedImage.named = true;
    assertThat(namedImage.read("a.png", sample("scan.png")).reasons)
        .containsExactly(Reason.SCANNED);
  }
}
