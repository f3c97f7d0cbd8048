package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.FileOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.crypt.EncryptionInfo;
import org.apache.poi.poifs.crypt.EncryptionMode;
import org.apache.poi.poifs.crypt.Encryptor;
import org.apache.poi.poifs.filesystem.DirectoryEntry;
import org.apache.poi.poifs.filesystem.Ole10Native;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The binary formats, in the forms that no free program writes. */
class CompoundFileTest {
  private static final String SUBJECT = "__substg1.0_0037001F";
  private static final String BODY = "__substg1.0_1000001F";
  private static final String ATTACHMENT = "__attach_version1.0_#0000000";
  private static final String FILE_NAME = "/__substg1.0_3707001F";

  /** Returns a compound file of paths that are each followed by bytes, or by text for UTF-16. */
  private static byte[] compound(Object... streams) throws IOException {
    try (POIFSFileSystem file = new POIFSFileSystem()) {
      for (int i = 0; i < streams.length; i += 2) {
        String[] path = ((String) streams[i]).split("/", -1);
        DirectoryEntry folder = file.getRoot();
        for (int j = 0; j < path.length - 1; j++) {
          folder =
              folder.hasEntry(path[j])
                  ? (DirectoryEntry) folder.getEntry(path[j])
                  : folder.createDirectory(path[j]);
        }
        byte[] bytes =
            streams[i + 1] instanceof String text
                ? text.getBytes(UTF_16LE)
                : (byte[]) streams[i + 1];
        folder.createDocument(path[path.length - 1], new ByteArrayInputStream(bytes));
      }
      return bytesOf(file);
    }
  }

  private static byte[] bytesOf(POIFSFileSystem file) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    file.writeFilesystem(out);
    return out.toByteArray();
  }

  /**
   * Returns BIFF records. A line has a type and fields in hex, and may end in text after a colon.
   */
  private static byte[] biff(String records) {
    ByteBuffer out = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
    for (String line : records.lines().toList()) {
      String[] hexAndText = (line + ":").split(":", -1);
      byte[] fields = HexFormat.of().parseHex(hexAndText[0].substring(4).replace(" ", ""));
      byte[] text = hexAndText[1].getBytes(Charset.forName("windows-1251"));
      out.putShort((short) Integer.parseInt(line, 0, 4, 16))
          .putShort((short) (fields.length + text.length));
      out.put(fields).put(text);
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  @Test
  void excel95HasNamedSheetsACodePageAndCellsInAnyOrder() throws IOException {
    byte[] book =
        biff(
            """
            0809 0005 0500 0000 0000
            0042 e304
            00e0 0000 0e00
            0085 30000000 0000 04:Лист
            000a
            0809 0005 1000 0000 0000
            00d6 0100 0100 0000 0400:соль
            027e 0000 0000 0000 a2c40200
            001c 0000 0000 0400:note
            000a
            """);
    ReadResult read = ReadResult.from("a.xls", compound("Book", book));
    assertThat(read.text).hasToString("[1 Лист]2024-03-01\n\tсоль\nnote\n");
    assertThat(read.notices).isEmpty();
  }

  @Test
  void excel2And4HaveNoContainer() throws IOException {
    byte[] excel2 =
        biff(
            """
            0009 0200 1000
            0004 0000 0000 000000 03:fig
            0002 0000 0100 000000 2a00
            000a
            """);
    assertThat(ReadResult.from("a.xls", excel2).text).hasToString("[1]fig\t42\n");
    byte[] excel4 =
        biff(
            """
            0409 0000 1000 0000
            0406 0000 0000 0000 000000000000ffff 0000 0000
            0207 0600:result
            """);
    ReadResult cutShort = ReadResult.from("a.xls", excel4);
    assertThat(cutShort.text).hasToString("[1]result\n");
    assertThat(cutShort.notices)
        .containsExactly("ERROR : damaged office file: the data ends too early");
  }

  @Test
  void aDamagedRecordCostsOnlyItself() throws IOException {
    byte[] sheet =
        biff(
            """
            0409 0000 1000 0000
            0203 0000
            0204 0100 0000 0000 0300:fig
            000a
            """);
    ReadResult read = ReadResult.from("a.xls", sheet);
    assertThat(read.text).hasToString("[1]\nfig\n");
    assertThat(read.notices)
        .containsExactly("ERROR : damaged office file: 1 of its records cannot be read");
  }

  @Test
  void wideTextThatStartsLikeExcel2IsText() throws IOException {
    String text = "\t\tA list of the things that the ferry carries\n";
    assertThat(ReadResult.from("a.txt", text.getBytes(UTF_16LE)).text).hasToString(text);
  }

  private static byte[] encryptedXls(String password) throws IOException {
    try (HSSFWorkbook workbook = new HSSFWorkbook()) {
      workbook.createSheet("S").createRow(0).createCell(0).setCellValue("fig");
      workbook.setOutputPassword(password.toCharArray());
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      workbook.write(out);
      return out.toByteArray();
    }
  }

  @Test
  void aWorkbookThatOpensWithoutAPasswordIsRead() throws IOException, GeneralSecurityException {
    assertThat(ReadResult.from("a.xls", encryptedXls(Decryptor.DEFAULT_PASSWORD)).text)
        .hasToString("[1 S]fig\n");
    assertThat(ReadResult.from("a.xls", encryptedXls("secret")).reasons)
        .containsExactly(Reason.PASSWORD);
    try (POIFSFileSystem file = new POIFSFileSystem()) {
      Encryptor encryptor = new EncryptionInfo(EncryptionMode.agile).getEncryptor();
      encryptor.confirmPassword(Decryptor.DEFAULT_PASSWORD);
      try (OutputStream out = encryptor.getDataStream(file)) {
        out.write(ReadResult.sample("stock.xlsx"));
      }
      assertThat(ReadResult.from("a.xlsx", bytesOf(file)).text).endsWith("[2 Second]oakum\n");
    }
  }

  @Test
  void aMessageHasHeadersABodyAndMembers() throws IOException {
    String attachedMessage = ATTACHMENT + "1/__substg1.0_3701000D/";
    ReadResult read =
        ReadResult.from(
            "a.msg",
            compound(
                SUBJECT,
                "Tides",
                BODY,
                "one\r\ntwo",
                "__substg1.0_0C1A001F",
                "Harbour",
                "__substg1.0_0C1F001F",
                "harbour@example.org",
                "__substg1.0_0E04001F",
                "Pilot",
                "__recip_version1.0_#00000000/__substg1.0_39FE001F",
                "pilot@example.org",
                ATTACHMENT + "0" + FILE_NAME,
                "a.txt",
                ATTACHMENT + "0/__substg1.0_37010102",
                "attached".getBytes(UTF_8),
                ATTACHMENT + "1" + FILE_NAME,
                "Earlier",
                attachedMessage + "__properties_version1.0",
                new byte[24],
                attachedMessage + "__substg1.0_10130102",
                "<p>caf&eacute;</p>".getBytes(UTF_8)));
    assertThat(read.text)
        .hasToString(
            """
            From: Harbour <harbour@example.org>
            To: Pilot
            Recipients: pilot@example.org
            Subject: Tides

            one
            two
            {!/a.txt}attached{!/Earlier.msg}
            café
            """);
    assertThat(read.notices).isEmpty();
  }

  @Test
  void aMessageMayHaveOnlyAnRtfBody() throws IOException {
    byte[] rtf = "{\\rtf1\\ansi caf\\'e9\\par}".getBytes(UTF_8);
    ByteBuffer stored = ByteBuffer.allocate(16 + rtf.length).order(ByteOrder.LITTLE_ENDIAN);
    stored
        .putInt(rtf.length + 12)
        .putInt(rtf.length)
        .put("MELA".getBytes(UTF_8))
        .putInt(0)
        .put(rtf);
    assertThat(ReadResult.from("a.msg", compound("__substg1.0_10090102", stored.array())).text)
        .hasToString("\ncafé\n");
  }

  @Test
  void aPackagedFileIsAMemberUnderItsOwnName() throws IOException {
    ByteArrayOutputStream packaged = new ByteArrayOutputStream();
    new Ole10Native("label", "C:\\notes\\a.txt", "command", "plum".getBytes(UTF_8))
        .writeOut(packaged);
    assertThat(
            ReadResult.from(
                    "oleObject1.bin", compound(Ole10Native.OLE10_NATIVE, packaged.toByteArray()))
                .text)
        .hasToString("{!/a.txt}plum");
  }

  @Test
  void aContainerWithNoDocumentIsABinaryFile() throws IOException {
    byte[] installer = compound("Tables", "setup words".getBytes(UTF_8));
    assertThat(ReadResult.from("a.msi", installer).notices)
        .containsExactly("SKIPPED : binary file");
    ReadResult binary = new ReadResult();
    binary.options = FileOptions.defaults().includingBinary();
    assertThat(binary.read("a.msi", installer).text).contains("setup words");
  }

  @ParameterizedTest
  @CsvSource({"16381, 1251", "16369, 1049", "16350, 20866"})
  void aMessageThatIsNotUnicodeIsInTheCodePageOfItsWindows(int property, int value)
      throws IOException {
    // The properties are the message's code page, its locale, and the code page of its transport.
    ByteBuffer properties = ByteBuffer.allocate(48);
    properties.order(ByteOrder.LITTLE_ENDIAN).position(32);
    properties.putShort((short) 3).putShort((short) property).putInt(6).putInt(value);
    byte[] name = "Ян".getBytes(Charset.forName("windows-1251"));
    byte[] message =
        compound(
            "__properties_version1.0",
            properties.array(),
            "__substg1.0_1000001E",
            name,
            ATTACHMENT + "0/__substg1.0_3707001E",
            name,
            ATTACHMENT + "0/__substg1.0_37010102",
            "fig".getBytes(UTF_8));
    assertThat(ReadResult.from("a.msg", message).text).hasToString("\nЯн\n{!/Ян}fig");
  }

  @Test
  void theRichBodyOfAMessageAddsOnlyWhatThePlainOneLacks() throws IOException {
    byte[] message =
        compound(
            BODY,
            "See <http://a> this\r\n?? ??",
            "__substg1.0_10130102",
            "<p>See this<p>東京".getBytes(UTF_8));
    assertThat(ReadResult.from("a.msg", message).text)
        .hasToString("\nSee <http://a> this\n?? ??\n東京\n");
  }

  @Test
  void aSignedMessageIsReadFromItsAttachment() throws IOException {
    String signed =
        "Content-Type: multipart/signed; boundary=b\n\n--b\nContent-Transfer-Encoding: base64\n\nZmln\n--b\nContent-Type: application/pkcs7-signature; name=smime.p7s\n\n0\0\n--b--";
    ReadResult read =
        ReadResult.from(
            "a.msg",
            compound(
                "__substg1.0_001A001F",
                "IPM.Note.SMIME.MultipartSigned",
                ATTACHMENT + "0/__substg1.0_37010102",
                signed.getBytes(UTF_8)));
    assertThat(read.text).hasToString("\nfig\n");
    assertThat(read.notices).isEmpty();
  }
}
