package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Text that lies where a reader of the plain format would not look for it. */
class XmlAndFragmentsTest {
  private static final String OFFICE = "<o:document-content xmlns:o='o'>%s</o:document-content>";

  @Test
  void aFragmentOfHtmlIsExtractedUnlessItStartsOtherMarkup() throws IOException {
    String table = "<table><tr><td>Zo&euml;<td>2</table>";
    assertThat(Extraction.of("a.xls", table).text).hasToString("Zoë\t2\n");
    assertThat(Extraction.of("README.md", table).text).hasToString(table);
  }

  @Test
  void framesCdataAndDataUrisAreRead() throws IOException {
    assertThat(Extraction.of("a.html", "a<iframe srcdoc='<p>b&amp;eacute;'></iframe>c").text)
        .hasToString("a\nbé\nc\n");
    assertThat(Extraction.of("a.xhtml", "<?xml version='1.0'?><p>a<![CDATA[ > & <b>]]>c").text)
        .hasToString("a > & <b>c\n");
    assertThat(Extraction.of("a.html", "<a href='data:text/plain;base64,Zmln'>a</a>").text)
        .hasToString("a\n{!/data1}fig");
  }

  @Test
  void aWordFileInXmlHasItsRunsJoinedAndItsDeletionsLeftOut() throws IOException {
    String body =
        "<p><r><t>Pip</t></r><annotation><r><delText>x</delText></r></annotation><r><t>kin</t></r></p><binData name='wordml://a.txt'>Zmln</binData>";
    assertThat(
            Extraction.of(
                    "a",
                    "<wordDocument xmlns='http://schemas.microsoft.com/office/word/2003/wordml'>"
                        + body
                        + "</wordDocument>")
                .text)
        .hasToString("Pipkin\n{!/a.txt}fig");
  }

  @Test
  void anXmlSpreadsheetIsLaidOutAsAWorkbook() throws IOException {
    String workbook =
        """
        <?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:s="s">
        <Styles><Style s:ID="a"><NumberFormat s:Format="dd/mm/yyyy"/></Style><Style s:ID="b" s:Parent="a"/></Styles>
        <Worksheet s:Name="Jam"><Table><Row s:Index="2"><Cell s:MergeAcross="1"><Data s:Type="String">Pip<B>kin</B></Data>
        <Comment><Data>ripe</Data></Comment></Cell>
        <Cell s:StyleID="b"><Data s:Type="DateTime">2024-06-02T00:00:00.000</Data></Cell></Row></Table></Worksheet></Workbook>
        """;
    assertThat(Extraction.of("a.xls", workbook).text)
        .hasToString("[1 Jam]\nPipkin\t\t02/06/2024\nripe\n");
  }

  @Test
  void theHtmlAndRtfThatAWordFileImportsAreItsText() throws IOException {
    String relationships =
        "<Relationships><Relationship Type='/aFChunk' Target='a.dat'/><Relationship Type='/aFChunk' Target='b.dat'/></Relationships>";
    byte[] docx =
        ReadResult.zip(
            "word/document.xml",
            "<document/>",
            "word/_rels/document.xml.rels",
            relationships,
            "word/a.dat",
            "<p>Zo&euml;",
            "word/b.dat",
            "{\\rtf1 Pip{\\b kin}}");
    assertThat(ReadResult.from("a.docx", docx).text).hasToString("Zoë\nPipkin\n");
  }

  @Test
  void aSlideHasItsFooterAndTheFirstHasTheFixedTextOfItsMaster() throws IOException {
    String slide = "<o:page o:master-page-name='m' o:use-footer-name='f'><o:p>fig</o:p></o:page>";
    String content =
        "<o:body><o:presentation><o:footer-decl o:name='f'>foot</o:footer-decl>"
            + slide
            + slide
            + "</o:presentation></o:body>";
    String styles =
        "<o:master-page o:name='m'><o:frame o:class='title'><o:p>Click</o:p></o:frame><o:frame><o:p>Pickle Works</o:p></o:frame></o:master-page>";
    byte[] odp =
        ReadResult.zip(
            "content.xml", OFFICE.formatted(content), "styles.xml", OFFICE.formatted(styles));
    assertThat(ReadResult.from("a.odp", odp).text)
        .hasToString("[1]fig\nfoot\nPickle Works\n[2]fig\nfoot\n");
  }

  @Test
  void formControlsShowTheirValuesWhereTheyAreDrawn() throws IOException {
    String content =
        """
        <o:forms><o:form><o:text o:id='a' o:value='none' o:current-value='Oswin'/>
        <o:listbox o:id='b'><o:option o:label='fig'/><o:option o:label='plum' o:current-selected='true'/></o:listbox>
        </o:form></o:forms><o:p><o:control o:control='a'/> Pip\u00ADkin</o:p><o:control o:control='b'/>
        """;
    assertThat(
            ReadResult.from("a.odt", ReadResult.zip("content.xml", OFFICE.formatted(content))).text)
        .hasToString("Oswin Pipkin\nplum\n");
  }

  @Test
  void genBankAndEmblEntriesAreSequencesWithTheirAnnotationsApart() throws IOException {
    String genBank =
        "LOCUS       A1  12 bp  DNA\nDEFINITION  fig\nORIGIN\n        1 gattac agat\n       11 tc\n//\n";
    String entry =
        "[%1$d A1 .annotations]LOCUS       A1  12 bp  DNA\nDEFINITION  fig\nORIGIN\n[%1$d A1]gattacagattc";
    assertThat(Extraction.of("a", genBank + "\n" + genBank).text)
        .hasToString(entry.formatted(1) + entry.formatted(2));
    assertThat(
            Extraction.of(
                    "a", "ID   B2; SV 1; DNA; 6 BP.\nSQ   Sequence 6 BP;\n     gat tac     6\n//")
                .text)
        .endsWith("[1 B2]gattac");
    assertThat(ReadResult.from("a.gb", genBank.getBytes(UTF_8)).notices)
        .singleElement()
        .asString()
        .contains("--extract");
  }

  @Test
  void aTemplateNeedsNoContentAndItsManifestNoNamespace() throws IOException {
    byte[] template =
        ReadResult.zip(
            "mimetype",
            "application/vnd.oasis.opendocument.text-template",
            "META-INF/manifest.xml",
            "<manifest:manifest/>",
            "styles.xml",
            OFFICE.formatted("<o:p>header</o:p>"));
    ReadResult read = ReadResult.from("a.ott", template);
    assertThat(read.text).hasToString("header\n");
    assertThat(read.notices).isEmpty();
  }
}
