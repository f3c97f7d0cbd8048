package dev.nearfind.office;

import static dev.nearfind.office.ReadResult.zip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.UnreadDocument.Reason;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formats that are zip archives of XML, on markup that is written out here. */
class ZippedXmlTest {
  /** Returns the links to targets that are each named after their type. */
  private static String links(String... types) {
    StringBuilder xml = new StringBuilder("<Relationships>");
    for (String type : types) {
      xml.append("<Relationship Id='%1$s' Type='t/%1$s' Target='%1$s.xml'/>".formatted(type));
    }
    return xml + "</Relationships>";
  }

  private static String run(String text) {
    return "<r><t>" + text + "</t></r>";
  }

  @Test
  void wordGivesItsBodyAndAllAroundIt() throws IOException {
    String box = "<txbxContent><p>" + run("boxed") + "</p></txbxContent>";
    String body =
        "<document><body><p><pPr><tabs><tab/></tabs></pPr>"
            + run("cafe")
            + "<AlternateContent><Choice>"
            + box
            + "</Choice><Fallback>"
            + box
            + "</Fallback></AlternateContent>"
            + "<del><r><delText>gone</delText></r></del><r><instrText>PAGE</instrText></r>"
            + run("\u0301 &amp;")
            + "<r><tab/><t>tea</t></r></p>"
            + "<tbl><tr><tc><p>"
            + run("cell")
            + "</p></tc></tr></tbl></body></document>";
    ReadResult read =
        ReadResult.from(
            "a.DOCX",
            zip(
                "_rels/.rels", links("officeDocument"),
                "officeDocument.xml", body,
                "_rels/officeDocument.xml.rels", links("header", "footer", "comments", "footnotes"),
                "header.xml", "<hdr><p>" + run("top") + "</p></hdr>",
                "footer.xml", "<ftr><p>" + run("bottom") + "</p></ftr>",
                "comments.xml", "<comments><p>" + run("remark") + "</p></comments>",
                "footnotes.xml",
                    "<a><footnote type='separator'><p/></footnote><p>" + run("note") + "</p></a>"));
    assertThat(read.text).hasToString("café &\ttea\nboxed\ncell\nnote\nremark\ntop\nbottom\n");
    assertThat(read.notices).isEmpty();
  }

  @Test
  void excelGivesASheetAsARecordAndARowAsALine() throws IOException {
    String sheet =
        """
        <worksheet><sheetData>
        <row r='1'><c t='s'><v>1</v></c><c r='C1' t='inlineStr'><is><t>in_x000A_line</t></is></c></row>
        <row r='3'><c><v>1.2345678901234E13</v></c><c s='1'><v>45352</v></c><c s='2'><v>501</v></c>
        <c t='b'><v>1</v></c><c><f>0.1+0.2</f><v>0.30000000000000004</v></c></row>
        </sheetData></worksheet>
        """;
    ReadResult read =
        ReadResult.from(
            "a.xlsx",
            zip(
                "xl/workbook.xml",
                "<workbook xmlns:r='r'><sheet name='Münzen' r:id='one'/></workbook>",
                "xl/_rels/workbook.xml.rels",
                links("one", "sharedStrings", "styles"),
                "xl/one.xml",
                sheet,
                "xl/_rels/one.xml.rels",
                links("comments"),
                "xl/comments.xml",
                "<comments><text>" + run("remark") + "</text></comments>",
                "xl/sharedStrings.xml",
                "<sst><si/><si>" + run("東") + run("京") + "<rPh><t>x</t></rPh></si></sst>",
                "xl/styles.xml",
                "<s><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts>"
                    + "<cellXfs><xf/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></s>"));
    assertThat(read.text)
        .hasToString(
            "[1 Münzen]東京\t\tin line\n\n12345678901234\t2024-03-01\t00501\tTRUE\t0.3\nremark\n");
    assertThat(read.notices).isEmpty();
  }

  @Test
  void openDocumentKeepsASentenceWholeAroundItsNote() throws IOException {
    String content =
        "<c><body><text><tracked-changes><p>gone</p></tracked-changes><h>Title</h><p>one<s c='2'/>"
            + "two<note><note-citation>1</note-citation><p>note</p></note>\n three</p></text></body></c>";
    ReadResult read =
        ReadResult.from("a.odt", zip("content.xml", content, "styles.xml", "<s><p>top</p></s>"));
    assertThat(read.text).hasToString("Title\none  two three\nnote\ntop\n");
  }

  @Test
  void openDocumentSheetsRepeatOnlyWhatIsFilled() throws IOException {
    String content =
        """
        <c><body><spreadsheet><table name='S'>
        <table-row number-rows-repeated='2'><table-cell/>
          <table-cell number-columns-repeated='2'><p>x</p></table-cell></table-row>
        <table-row><table-cell><annotation><p>remark</p></annotation><p>y</p></table-cell></table-row>
        <table-row number-rows-repeated='1048000'><table-cell number-columns-repeated='16384'/></table-row>
        </table></spreadsheet></body></c>
        """;
    assertThat(ReadResult.from("a.ods", zip("content.xml", content)).text)
        .hasToString("[1 S]\tx\tx\n\tx\tx\ny\nremark\n");
  }

  @Test
  void aPasswordIsReportedAsSuch() throws IOException {
    ByteArrayOutputStream word = new ByteArrayOutputStream();
    try (POIFSFileSystem compound = new POIFSFileSystem()) {
      compound.createDocument(new ByteArrayInputStream(new byte[8]), "EncryptedPackage");
      compound.writeFilesystem(word);
    }
    assertThat(ReadResult.from("a.docx", word.toByteArray()).notices)
        .containsExactly("ERROR : protected by a password");
    byte[] text = zip("content.xml", "?", "META-INF/manifest.xml", "<m><encryption-data/></m>");
    assertThat(ReadResult.from("a.odt", text).notices)
        .containsExactly("ERROR : protected by a password");
  }

  @Test
  void textBeforeAFaultStays() throws IOException {
    ReadResult read =
        ReadResult.from(
            "a.docx", zip("word/document.xml", "<document><p>" + run("fig") + "</p><p><"));
    assertThat(read.text).hasToString("fig\n");
    assertThat(read.notices).containsExactly("ERROR : damaged part word/document.xml: bad XML");
  }

  @Test
  void anExternalEntityIsNeverRead(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.txt"), "secret");
    String doctype = "<!DOCTYPE c [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>";
    ReadResult text =
        ReadResult.from("a.odt", zip("content.xml", doctype + "<c><p>open</p><p>&e;</p></c>"));
    assertThat(text.text).hasToString("open\n");
    assertThat(text.notices).containsExactly("ERROR : damaged part content.xml: bad XML");
    ReadResult book =
        ReadResult.from(
            "a.epub", epub(doctype + "<html><body><p>open &e;</p></body></html>", "<e/>"));
    assertThat(book.text).contains("open").doesNotContain("secret");
  }

  private static byte[] epub(String firstChapter, String encryption) throws IOException {
    return zip(
        "META-INF/container.xml",
        "<c><rootfile full-path='b/book.opf'/></c>",
        "META-INF/encryption.xml",
        encryption,
        "b/book.opf",
        "<package><item id='z' href='z.html' media-type='application/xhtml+xml'/>"
            + "<item id='a' href='a%20b+c.html' media-type='application/xhtml+xml'/>"
            + "<itemref idref='a'/><itemref idref='z'/></package>",
        "b/z.html",
        "<p>last</p>",
        "b/a b+c.html",
        firstChapter);
  }

  @Test
  void aBookIsReadInTheOrderOfItsSpineUnlessItsChaptersAreEncrypted() throws IOException {
    assertThat(
            ReadResult.from(
                    "a.epub", epub("<p>fir<i>st</i></p>", "<CipherReference URI='b/font.otf'/>"))
                .text)
        .hasToString("[1 b/a b+c.html]first\n[2 b/z.html]last\n");
    assertThat(ReadResult.from("a.epub", epub("?", "<CipherReference URI='b/z.html'/>")).reasons)
        .containsExactly(Reason.PASSWORD);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <p><AlternateContent><Choice><new/></Choice><Fallback><t>old</t></Fallback></AlternateContent></p> | old/
          <p><AlternateContent><Choice><symEx char='1F41D'/></Choice><Fallback><t>x</t></Fallback></AlternateContent></p> | 🐝/
          <p><AlternateContent><Choice><graphicData/></Choice><Fallback><t>Update Word</t></Fallback></AlternateContent></p> | /
          <p><r><sym font='Symbol' char='F06D'/><sym font='Symbol' char='0057'/><sym font='Wingdings' char='F04A'/></r></p> | μΩ/
          <p><r><rPr><rFonts ascii='Symbol'/></rPr><t>a</t></r><r><t>-a</t></r></p> | α-a/
          <p><pPr><rPr><del/></rPr></pPr><t>joi</t></p><p><t>ned</t></p> | joined/
          <p><pPr><rPr><moveFrom/></rPr></pPr><t>last</t></p> | last/
          <tc><p><pPr><rPr><del/></rPr></pPr><t>one</t></p></tc><tc><p><t>two</t></p></tc> | one/two/
          <p><ddList><result val='1'/><listEntry val='no'/><listEntry val='yes'/></ddList></p> | yes/
          <p><textpath string='DRAFT'/><t>one</t></p><p><t>two</t></p> | one/two/DRAFT/
          """)
  void wordGivesWhatItShows(String body, String lines) throws IOException {
    ReadResult read =
        ReadResult.from("a.docx", zip("word/document.xml", "<document>" + body + "</document>"));
    assertThat(read.text).hasToString(lines.replace('/', '\n'));
  }

  /** Returns the text of a workbook whose one sheet has this content and one number format. */
  private static String sheet(String content, int formatId, String code) throws IOException {
    String formats =
        code == null ? "" : "<numFmts><numFmt numFmtId='164' formatCode='" + code + "'/></numFmts>";
    ReadResult read =
        ReadResult.from(
            "a.xlsx",
            zip(
                "xl/workbook.xml",
                "<workbook><sheet id='one'/></workbook>",
                "xl/_rels/workbook.xml.rels",
                links("one", "styles", "sharedStrings"),
                "xl/_rels/one.xml.rels",
                links("drawing"),
                "xl/one.xml",
                "<worksheet>" + content + "</worksheet>",
                "xl/styles.xml",
                "<s>" + formats + "<cellXfs><xf numFmtId='" + formatId + "'/></cellXfs></s>"));
    assertThat(read.notices).as("parts that are listed but were never written").isEmpty();
    return read.text.substring("[1]".length());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.609375 | 32  |                                | 14:37
          0.609375 | 33  |                                | 14:37:30
          0.609375 | 56  |                                | 14:37:30
          45352    | 56  |                                | 2024-03-01
          0.609375 | 164 | h"時"mm"分"ss"秒";@              | 14時37分30秒
          0.609375 | 164 | 上午/下午h"时"mm"分"              | 下午2时37分
          45352    | 164 | yyyy"년" m"월" d"일"              | 2024년 3월 1일
          45352    | 164 | [$-411]ggge"年"m"月"d"日"(aaa)    | 令和6年3月1日(金)
          12       | 164 | 0" days"                        | 12 days
          """)
  void excelShowsEastAsianDatesAndTimes(String value, int id, String code, String shown)
      throws IOException {
    assertThat(sheet("<sheetData><row><c><v>" + value + "</v></c></row></sheetData>", id, code))
        .isEqualTo(shown + "\n");
  }

  @Test
  void excelDropsItsEscapesAndFormatCodes() throws IOException {
    String cells =
        "<sheetData><row><c t='str'><v>a_x000D_b _x005F_x000D_</v></c></row></sheetData>";
    String header = "&L&\"Arial,Bold\"&14&KFF0000Rope && Tar&R&P".replace("&", "&amp;");
    assertThat(sheet(cells + "<oddHeader>" + header + "</oddHeader>", 0, null))
        .isEqualTo("a b _x000D_\nRope & Tar\n");
  }

  @Test
  void anOpenDocumentCellWithNoParagraphGivesItsValue() throws IOException {
    String content =
        """
        <c><body><spreadsheet><table name='S'><table-row>
        <c value-type='float' value='1.5'/><c value-type='string' string-value='fig'/>
        <c value-type='date' date-value='2024-03-01'/><c value-type='time' time-value='PT14H07M00S'/>
        <c value-type='boolean' boolean-value='true'/><c value-type='percentage' value='0.125'/>
        <c value-type='float' value='2'><p>two</p></c>
        </table-row></table></spreadsheet></body></c>
        """;
    assertThat(ReadResult.from("a.ods", zip("content.xml", content)).text)
        .hasToString("[1 S]1.5\tfig\t2024-03-01\t14:07:00\tTRUE\t12.5%\ttwo\n");
  }

  @Test
  void entitiesAreNeverExpanded() throws IOException {
    String content = "<!DOCTYPE c [<!ENTITY e 'expanded'>]><c><p>&e;</p></c>";
    ReadResult read = ReadResult.from("a.odt", zip("content.xml", content));
    assertThat(read.text).isEmpty();
    assertThat(read.notices).singleElement().asString().startsWith("ERROR");
  }
}
