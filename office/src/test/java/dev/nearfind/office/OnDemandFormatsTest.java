package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.UnreadDocument.Reason;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The formats that Tika and the libraries under it read. */
class OnDemandFormatsTest {
  private static final String MAIL =
      "From: a@example.org\nSubject: jam\nContent-Transfer-Encoding: base64\nContent-Type: ";

  private static byte[] bytes(String latin1) {
    return latin1.getBytes(ISO_8859_1);
  }

  /** Returns a part that lists relationships, each given as its type and its target. */
  private static String relationships(String... pairs) {
    StringBuilder xml =
        new StringBuilder(
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>");
    for (int i = 0; i < pairs.length; i += 2) {
      xml.append(
          "<Relationship Id='r%d' Type='%s' Target='%s'/>"
              .formatted(i / 2, pairs[i], pairs[i + 1]));
    }
    return xml + "</Relationships>";
  }

  private static String contentTypes(String extension, String type) {
    return """
        <Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>
        <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>
        <Default Extension='%s' ContentType='%s'/></Types>
        """
        .formatted(extension, type);
  }

  private static void assertDamaged(String name, byte[] whole, int length) throws IOException {
    assertThat(ReadResult.from(name, Arrays.copyOf(whole, length)).reasons)
        .as(name)
        .contains(Reason.UNREADABLE);
  }

  @Test
  void aSignedFileIsReadAsTheFileWithinIt() throws IOException {
    byte[] signed = ReadResult.sample("signed.p7m");
    String base64 = Base64.getMimeEncoder().encodeToString(signed);
    for (byte[] saved :
        List.of(
            signed,
            bytes(base64),
            bytes("-----BEGIN CMS-----\n" + base64 + "\n-----END CMS-----\n"))) {
      assertThat(ReadResult.from("a.txt.p7m", saved).text)
          .startsWith("Content-Type")
          .endsWith("\nZmln\n");
    }
    assertThat(Extraction.of("a", MAIL + "application/pkcs7-mime\n\n" + base64).text)
        .endsWith("\n\nfig\n");
    assertThat(
            Extraction.of("a", MAIL + "application/pkcs7-mime; name=a.txt.p7m\n\n" + base64).text)
        .contains("{!/a.txt.p7m}Content-Type");
    assertThat(ReadResult.from("a.p7s", signed).reasons).isEmpty();
    assertDamaged("a.p7m", signed, 70);
    assertDamaged("a.p7m", signed, signed.length - 100);
  }

  @Test
  void anEncryptedFileIsCountedWhateverItsLabel() throws IOException {
    byte[] encrypted = ReadResult.sample("encrypted.p7m");
    String base64 = Base64.getMimeEncoder().encodeToString(encrypted);
    assertThat(ReadResult.from("a.pdf.p7m", encrypted).reasons).containsExactly(Reason.PASSWORD);
    assertThat(ReadResult.from("a.p7m", bytes(base64)).reasons).containsExactly(Reason.PASSWORD);
    assertThat(Extraction.of("a", MAIL + "application/octet-stream\n\n" + base64).reasons)
        .containsExactly(Reason.PASSWORD);
  }

  @Test
  void eachCaptureOfAWebArchiveIsAMember() throws IOException {
    String http =
        "HTTP/1.1 200 OK\r\nContent-Type: text/html; charset=koi8-r\r\nTransfer-Encoding: chunked\r\n\r\n1\r\n\361\r\n1\r\n\316\r\n0\r\n\r\n";
    String record =
        "WARC/1.1\r\nWARC-Type: %s\r\nWARC-Target-URI: %s\r\nContent-Type: %s\r\nContent-Length: %d\r\n\r\n%s\r\n\r\n";
    byte[] archive =
        bytes(
            record.formatted(
                    "response", "http://jam.example/", "application/http", http.length(), http)
                + record.formatted("resource", "file:///a.txt", "text/plain", 4, "plum"));
    ReadResult read = Extraction.of("a", archive);
    assertThat(read.text)
        .containsSubsequence("[1]", "http://jam.example/\n", "[2]")
        .endsWith("{!/1/jam.example/index.html}Ян\n{!/2/a.txt}plum");
    assertThat(read.notices).isEmpty();
    assertDamaged("a.warc", archive, archive.length - 6);
    assertDamaged("a.warc", archive, 30);
  }

  /** Returns a record of a binary workbook. A number takes four bytes, unless it is a byte. */
  private static String record(int type, Object... values) {
    ByteBuffer data = ByteBuffer.allocate(127);
    data.order(ByteOrder.LITTLE_ENDIAN);
    for (Object value : values) {
      switch (value) {
        case String text -> data.putInt(text.length()).put(text.getBytes(UTF_16LE));
        case Double number -> data.putDouble(number);
        case Short number -> data.putShort(number);
        case Byte number -> data.put(number);
        default -> data.putInt((Integer) value);
      }
    }
    String header =
        type < 128 ? "" + (char) type : "" + (char) ((type & 127) | 128) + (char) (type >> 7);
    return header
        + (char) data.position()
        + new String(data.array(), 0, data.position(), ISO_8859_1);
  }

  @Test
  void aBinaryWorkbookIsLaidOutAsAnyOther() throws IOException {
    String styles =
        record(615)
            + record(44, (short) 164, "000-00")
            + record(616)
            + record(617)
            + record(47, 0)
            + record(47, 164 << 16)
            + record(618);
    // A shared string, a number, an inline string in the short form, and one with formatting.
    String sheet =
        record(0, 1)
            + record(7, 0, 0, 0)
            + record(5, 2, 1, 1234.0)
            + record(17, 0, "plum")
            + record(62, 4, 0, (byte) 0, "pear");
    byte[] workbook =
        ReadResult.zip(
            "_rels/.rels", relationships("/officeDocument", "xl/workbook.bin"),
            "xl/workbook.bin", bytes(record(156, 0, 1, "r0", "Jam")),
            "xl/_rels/workbook.bin.rels",
                relationships("/worksheet", "s.bin", "/styles", "f.bin", "/sharedStrings", "t.bin"),
            "xl/s.bin", bytes(sheet),
            "xl/_rels/s.bin.rels", relationships("/comments", "c.bin"),
            "xl/c.bin", bytes(record(637, (byte) 0, "ripe")),
            "xl/f.bin", bytes(styles),
            "xl/t.bin", bytes(record(19, (byte) 0, "fig")));
    ReadResult read = ReadResult.from("a", workbook);
    assertThat(read.notices).isEmpty();
    assertThat(read.text).hasToString("[1 Jam]\nfig\t\t012-34\tplum\tpear\nripe\n");
    assertDamaged("a.xlsb", workbook, workbook.length / 2);
  }

  @Test
  void eachPageOfAVisioDrawingIsARecord() throws IOException {
    String type = "http://schemas.microsoft.com/visio/2010/relationships/";
    String page =
        "<PageContents xmlns='http://schemas.microsoft.com/office/visio/2012/main'><Text>%s</Text></PageContents>";
    byte[] drawing =
        ReadResult.zip(
            "[Content_Types].xml", contentTypes("xml", "application/vnd.ms-visio.drawing.main+xml"),
            "_rels/.rels", relationships(type + "document", "visio/document.xml"),
            "visio/document.xml", "<a/>",
            "visio/_rels/document.xml.rels", relationships(type + "pages", "pages.xml"),
            "visio/pages.xml", "<a/>",
            "visio/_rels/pages.xml.rels",
                relationships(type + "page", "1.xml", type + "page", "2.xml"),
            "visio/1.xml", page.formatted("Pip<cp/>kin"),
            "visio/2.xml", page.formatted("fig"));
    assertThat(ReadResult.from("a", drawing).text).hasToString("[1]Pipkin\n[2]fig\n");
    assertDamaged("a.vsdx", drawing, drawing.length / 2);
  }

  @Test
  void anXpsPageGivesTheTextOfItsGlyphs() throws IOException {
    byte[] xps =
        ReadResult.zip(
            "[Content_Types].xml",
                contentTypes("xml", "application/vnd.ms-package.xps-fixeddocumentsequence+xml"),
            "_rels/.rels",
                relationships(
                    "http://schemas.microsoft.com/xps/2005/06/fixedrepresentation", "/s.xml"),
            "s.xml",
                "<FixedDocumentSequence><DocumentReference Source='/D/d.xml'/></FixedDocumentSequence>",
            "D/d.xml", "<FixedDocument><PageContent Source='p.xml'/></FixedDocument>",
            "D/p.xml",
                "<FixedPage><Glyphs OriginX='9' OriginY='9' UnicodeString='Oswin Pipkin'/></FixedPage>");
    assertThat(ReadResult.from("a.xps", xps).text).hasToString("[1]Oswin Pipkin\n");
  }

  @Test
  void wordPerfectIsReadUnlessItHasAPassword() throws IOException {
    String header = "\377WPC\020\0\0\0\1\n\0\1%s\0\0\0";
    assertThat(ReadResult.from("a", bytes(header.formatted("\0") + "Oswin Pipkin\n")).text)
        .hasToString("Oswin Pipkin\n");
    assertThat(ReadResult.from("a", bytes(header.formatted("\7") + "noise")).reasons)
        .containsExactly(Reason.PASSWORD);
    assertDamaged("a.wpd", bytes(header.formatted("\0")), 9);
  }

  @Test
  void anOldPagesFileIsReadAndANewOneIsCounted() throws IOException {
    String index =
        "<sl:document xmlns:sl='http://developer.apple.com/namespaces/sl' xmlns:sf='f'><sl:page-group/><sf:text-storage><sf:text-body><sf:p>fig</sf:p></sf:text-body></sf:text-storage></sl:document>";
    assertThat(
            ReadResult.from(
                    "a.pages", ReadResult.zip("index.xml", index, "buildVersionHistory.plist", ""))
                .text)
        .hasToString("fig\n");
    assertThat(
            ReadResult.from("a.key", ReadResult.zip("Data/a", "", "Index/Document.iwa", "\0"))
                .reasons)
        .containsExactly(Reason.UNSUPPORTED_FORMAT);
  }

  @Test
  void aDamagedMailboxOrNotebookIsAnErrorAndLeavesStandardErrorAsItWas() throws IOException {
    PrintStream before = System.err;
    assertDamaged("a.pst", bytes("!BDN\0\0\0\0SM\027\0"), 4096);
    assertDamaged("a.pst", bytes("!BDN\0\0\0\0SM\027\0"), 20);
    assertDamaged("a.one", bytes("\344R\\{\214\330\247M"), 2048);
    assertThat(System.err).isSameAs(before);
  }
}
