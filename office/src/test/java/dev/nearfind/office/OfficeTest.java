package dev.nearfind.office;

import static dev.nearfind.office.ReadResult.zip;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;

class OfficeTest {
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
  void entitiesAreNeverExpanded() throws IOException {
    String content = "<!DOCTYPE c [<!ENTITY e 'expanded'>]><c><p>&e;</p></c>";
    ReadResult read = ReadResult.from("a.odt", zip("content.xml", content));
    assertThat(read.text).isEmpty();
    assertThat(read.notices).singleElement().asString().startsWith("ERROR");
  }
}
