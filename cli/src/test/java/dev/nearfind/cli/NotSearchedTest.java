package dev.nearfind.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lines with which a search says what it left unread. */
class NotSearchedTest {
  private static final String LINE = "nearfind: not searched: ";

  private Shell shell;

  @BeforeEach
  void writeFiles(@TempDir Path folder) throws IOException {
    shell = new Shell(folder);
    shell.write("c/text/a.txt", "fig");
    shell.write("c/text/program.bin", "\177ELF\2\1\1\0\0\0fig\0\1\2\3\0\0\7");
    shell.write("c/text/.hidden", "fig");
    shell.write("c/scans/1.pdf", scan(false));
    shell.write("c/scans/box.zip", zip("2.pdf", scan(false)));
    shell.run("index c");
  }

  private static byte[] scan(boolean locked) throws IOException {
    try (PDDocument pdf = new PDDocument()) {
      PDPage page = new PDPage();
      pdf.addPage(page);
      BufferedImage image = new BufferedImage(600, 800, BufferedImage.TYPE_BYTE_GRAY);
      try (PDPageContentStream content = new PDPageContentStream(pdf, page)) {
        content.drawImage(LosslessFactory.createFromImage(pdf, image), 0, 0, 612, 792);
      }
      if (locked) {
        pdf.protect(new StandardProtectionPolicy("owner", "user", new AccessPermission()));
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      pdf.save(bytes);
      return bytes.toByteArray();
    }
  }

  private static byte[] zip(String name, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(content);
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan", "search", "search --corpus c"})
  void everySearchCountsWhatIsInItsScope(String command) {
    Shell.Run all = shell.run(command + " fig c");
    assertThat(all.status()).isZero();
    assertThat(all.err().lines())
        .singleElement()
        .asString()
        .startsWith(LINE + "2 documents with scanned pages; ")
        .contains("; --explain lists them; to read scans, run: nearfind ", " --ocr eng ");
    assertThat(shell.run(command + " plum c").status()).isEqualTo(1);
    assertThat(shell.run(command + " -q plum c").err()).startsWith(LINE + "2 documents");
    assertThat(shell.run(command + " fig c -g !*.zip").err())
        .startsWith(LINE + "1 document with scanned pages (c/scans/1.pdf); ");
    assertThat(shell.run(command + " --explain fig c").err())
        .contains("c/scans/1.pdf: ", "c/scans/box.zip!/2.pdf: ");
    for (String quiet :
        new String[] {"fig c/text", "fig c -g *.txt", "--no-messages fig c", "-q fig c"}) {
      assertThat(shell.run(command + " " + quiet))
          .as(quiet)
          .returns("", Shell.Run::err)
          .returns(0, Shell.Run::status);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan", "search"})
  void eachFileThatIsNamedAndGivesNoTextIsNamedBack(String command) throws IOException {
    shell.write("c/programs.zip", zip("p.bin", "\177ELF\0\1\2\3\0\0\7".getBytes(UTF_8)));
    shell.write("c/empty", "").run("index");
    Shell.Run run = shell.run(command + " fig c/scans/1.pdf c/scans c/programs.zip c/empty");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err().lines()).hasSize(2);
    assertThat(run.err())
        .startsWith("nearfind: c/scans/1.pdf: ")
        .contains(", 1 named path with no text (c/programs.zip: it holds no text)");
  }

  @Test
  void aNamedFileThatTheIndexSkippedIsReportedWithTheCause() {
    assertThat(shell.run("search fig c/text/program.bin").err())
        .startsWith(LINE + "1 named path with no text (c/text/program.bin: binary file)");
  }

  @Test
  void anErrorIsStillToldByLaterSearchesUntilItIsMended() throws IOException {
    shell.write("c/text/cut.gz", new byte[] {0x1f, (byte) 0x8b, 8, 0, 0});
    assertThat(shell.run("index").status()).isEqualTo(2);
    Shell.Run later = shell.run("search fig c/text");
    assertThat(later.status()).isZero();
    assertThat(later.err()).startsWith(LINE + "1 document damaged or unreadable (c/text/cut.gz)");
    shell.write("c/text/cut.gz", "").run("index");
    assertThat(shell.run("search fig c/text").err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan", "search --corpus c"})
  void eachReasonIsCountedAndMailGetsALineOfItsOwn(String command) throws IOException {
    shell.write("c/text/locked.pdf", scan(true));
    shell.write(
        "c/text/m.eml",
        "From: a@example.org\nTo: b@example.org\nSubject: jam\nMIME-Version: 1.0\nContent-Transfer-Encoding: base64\n\ncGx1bQ==\n");
    assertThat(shell.run(command + " plum c").err().lines())
        .hasSize(3)
        .satisfiesExactly(
            line ->
                assertThat(line).isEqualTo("nearfind: c/text/locked.pdf: protected by a password"),
            line -> assertThat(line).contains("searched as source", "c/text/m.eml", "--extract"),
            line ->
                assertThat(line)
                    .startsWith(
                        LINE
                            + "2 documents with scanned pages, 1 document protected by a password"));
    Shell.Run extracted = shell.run(command + " --extract -l plum c");
    assertThat(extracted.lines()).containsExactly("c/text/m.eml");
    assertThat(extracted.err()).doesNotContain("searched as source");
  }

  @Test
  void anIndexRemembersToExtract() throws IOException {
    shell.run("index --extract c");
    shell.write("c/page.html", "<html><body>pl<b>um</b></body></html>").run("index");
    assertThat(shell.run("search -l plum").lines()).containsExactly("c/page.html");
    assertThat(shell.run("status").lines()).contains("root        c  --extract");
    assertThat(shell.run("index --ocr eng,deu").err()).contains("eng+deu, not 'eng,deu'");
  }

  @Test
  void aPathThatDoesNotExistIsAnErrorAndNoDocument() {
    assertThat(shell.run("scan fig nowhere").err())
        .isEqualTo("nearfind: nowhere: no such file or folder\n");
  }

  private static List<String> hints(Shell.Run run) {
    return run.err()
        .lines()
        .filter(line -> line.contains("run: "))
        .map(line -> line.replaceFirst(".*run: ", ""))
        .toList();
  }

  @Test
  void bothHintsGiveOneCommandThatKeepsTheOptionsInForce() throws IOException {
    shell.write("c/m.eml", "From: a@example.org\nSubject: jam\n\nplum\n");
    shell.write("d e/m.eml", "From: a@example.org\nSubject: jam\n\nplum\n").write("f/a", "plum");
    shell.run("index --index i --no-ignore c");
    shell.run("index --index i 'd e' f");
    assertThat(hints(shell.run("search --index i plum")))
        .hasSize(2)
        .containsOnly(
            "nearfind index --index i --no-ignore --extract --ocr eng c && nearfind index --index i --extract 'd e'");
    assertThat(hints(shell.run("scan -i 'a plum' c")))
        .hasSize(2)
        .containsOnly("nearfind scan --extract --ocr eng -i 'a plum' c");
    assertThat(hints(shell.run("search --corpus c --extract plum")))
        .containsExactly("nearfind search --ocr eng --corpus c --extract plum");
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan --extract", "search"})
  void theHiddenFoldersOfAMaildirAreCountedAndTheHintReadsThem(String command) throws IOException {
    shell.write("m/.Sent/cur/1", "From: a@example.org\nSubject: jam\n\nplum\n");
    shell.write("m/.cache/1", "plum").run("index --extract m");
    Shell.Run run = shell.run(command + " -l plum m");
    assertThat(run.err()).contains(LINE + "1 hidden folder of a Maildir (m/.Sent/)");
    Shell.Run again = shell.run(hints(run).getFirst().replace("nearfind ", ""));
    again = command.equals("search") ? shell.run("search -l plum m") : again;
    assertThat(again.lines()).contains("m/.Sent/cur/1");
    assertThat(again.err()).isEmpty();
  }

  @Test
  void aBinaryOfUnknownKindIsCountedAndLeavesTheIndexUpToDate() throws IOException {
    shell.write("c/text/ledger.dat", "fig\0\1\2\3\0\0\7").run("index");
    assertThat(shell.run("search fig c/text").err())
        .startsWith(LINE + "1 document in a format that cannot be read (c/text/ledger.dat)");
    assertThat(shell.run("status").out()).contains("up to date");
  }
}
