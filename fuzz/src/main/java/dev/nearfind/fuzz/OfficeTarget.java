package dev.nearfind.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.files.FileOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Fuzzes the XML of office files and books. An input is a list of parts, each a line with its name
 * and then its content, which is zipped here: a change to zipped bytes would seldom get past the
 * checksum.
 */
final class OfficeTarget implements Target {
  private static final String BETWEEN_PARTS = "\n\n";

  private static final String WORD =
      """
      _rels/.rels
      <R><Relationship Id='a' Type='t/officeDocument' Target='/w/d.xml'/></R>

      w/_rels/d.xml.rels
      <R><Relationship Id='a' Type='t/footnotes' Target='../n.xml'/></R>

      w/d.xml
      <document><body><p><r><t>e&#x301;</t><tab/><br/><sym char='F041'/></r><del><r/></del>
      <txbxContent><p><r><t>box</t></r></p></txbxContent></p><tbl><tr><tc/></tr></tbl></body></document>

      n.xml
      <a><footnote type='separator'><p/></footnote><p><r><t>note</t></r></p></a>
      """;

  private static final String WORKBOOK =
      """
      xl/workbook.xml
      <workbook xmlns:r='r'><workbookPr date1904='1'/><sheet name='é' r:id='a'/></workbook>

      xl/_rels/workbook.xml.rels
      <R><Relationship Id='a' Type='t/worksheet' Target='a'/><Relationship Id='b'
      Type='t/sharedStrings' Target='b'/><Relationship Id='c' Type='t/styles' Target='c'/></R>

      xl/a
      <w><sheetData><row r='2'><c t='s'><v>0</v></c><c r='C2' t='inlineStr'><is><t>_xD83D__xDE00_</t></is>
      </c><c s='0'><v>45352.5</v></c><c s='1'><v>-1.5E13</v></c><c t='b'><v>1</v></c></row></sheetData></w>

      xl/b
      <sst><si><t>one</t><rPh><t>x</t></rPh></si></sst>

      xl/c
      <s><numFmts><numFmt numFmtId='164' formatCode='#,##0.0;[Red]# ?/?'/></numFmts>
      <cellXfs><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></s>
      """;

  private static final String OPEN_TEXT =
      """
      content.xml
      <c><body><text><h>top</h><p>a<s c='2'/><tab/><line-break/><note><p>b</p></note></p></text></body></c>

      styles.xml
      <s><p>head</p></s>
      """;

  private static final String OPEN_SHEET =
      """
      content.xml
      <c><body><spreadsheet><table name='S'><table-row number-rows-repeated='2'><table-cell/>
      <table-cell number-columns-repeated='2'><annotation><p>a</p></annotation><p>x</p></table-cell>
      </table-row></table></spreadsheet></body></c>
      """;

  /** The records are a sheet's name, a row, and a cell with a string. */
  @SuppressWarnings("StringConcatToTextBlock") // The records are bytes, and not lines.
  private static final String BINARY_WORKBOOK =
      "_rels/.rels\n<R><Relationship Type='t/officeDocument' Target='w.bin'/></R>\n\n"
          + "_rels/w.bin.rels\n<R><Relationship Id='a' Type='t/worksheet' Target='s'/></R>\n\n"
          + "w.bin\n\234\1\024\0\0\0\0\0\0\0\0\1\0\0\0a\0\1\0\0\0S\0\n\n"
          + "s\n\0\4\0\0\0\0\6\016\0\0\0\0\0\0\0\0\1\0\0\0x\0";

  private static final String XPS =
      """
      [Content_Types].xml
      <Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>
      <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>
      <Default Extension='xml' ContentType='application/vnd.ms-package.xps-fixeddocumentsequence+xml'/></Types>

      _rels/.rels
      <Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'><Relationship
      Id='a' Type='http://schemas.microsoft.com/xps/2005/06/fixedrepresentation' Target='/s.xml'/></Relationships>

      s.xml
      <a><DocumentReference Source='/D/d.xml'/></a>

      D/d.xml
      <a><PageContent Source='p.xml'/></a>

      D/p.xml
      <a><Glyphs OriginX='9' OriginY='9' UnicodeString='fig'/></a>
      """;
  private static final String PAGES =
      """
      buildVersionHistory.plist
      <a/>

      index.xml
      <sl:document xmlns:sl='http://developer.apple.com/namespaces/sl' xmlns:sf='f'><sl:page-group/>
      <sf:text-body><sf:p>fig</sf:p></sf:text-body></sl:document>
      """;

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds =
        new ArrayList<>(Target.utf8(WORD, WORKBOOK, OPEN_TEXT, OPEN_SHEET, XPS, PAGES));
    seeds.add(BINARY_WORKBOOK.getBytes(ISO_8859_1));
    for (byte[] sample :
        Samples.documents(
            "letter.docx",
            "letter.epub",
            "letter.odt",
            "slides.pptx",
            "stock.ods",
            "stock.xlsx",
            "tracked.docx.gz",
            "tracked.odt.gz")) {
      seeds.add(listOfParts(sample));
    }
    return seeds;
  }

  /** Turns a real document into an input, without its pictures, themes and slide layouts. */
  private static byte[] listOfParts(byte[] document) throws IOException {
    StringBuilder parts = new StringBuilder();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(document))) {
      for (ZipEntry part; (part = zip.getNextEntry()) != null; ) {
        if (!part.getName().matches("(?i).*(png|theme|layout|master|settings).*")) {
          String content = new String(zip.readAllBytes(), ISO_8859_1).replace('\n', ' ');
          parts.append(part.getName()).append('\n').append(content).append(BETWEEN_PARTS);
        }
      }
    }
    return parts.toString().getBytes(ISO_8859_1);
  }

  @Override
  public void check(int choice, byte[] input) throws IOException {
    Map<String, byte[]> parts = new HashMap<>();
    for (String part : new String(input, ISO_8859_1).split(BETWEEN_PARTS, -1)) {
      int end = part.indexOf('\n');
      if (end > 0) {
        parts.put(part.substring(0, end), part.substring(end + 1).getBytes(ISO_8859_1));
      }
    }
    StrictSink.readFile(
        "a.docx",
        Packing.zip(parts),
        choice % 2 == 0 ? FileOptions.defaults() : FileOptions.defaults().includingEverything());
  }
}
