package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.UnreadDocument.Reason;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Extracts messages and mailboxes. */
class MailTest {
  private static final String HEADERS = "From: a@example.org\nDate: today\n";
  private static final String SEPARATOR = "From a@example.org Wed Jan  1 09:00:00 2020\n";

  /** Returns what follows the headers of a message that has no extension, as in a maildir. */
  private static String body(String rest) throws IOException {
    ReadResult read = Extraction.of("1577869200.M1.shed:2,S", HEADERS + rest);
    assertThat(read.notices).isEmpty();
    return read.text.substring(read.text.indexOf("\n\n") + 2).stripTrailing();
  }

  private static String savedAs(String text, String encoding) {
    return new String(text.getBytes(Charset.forName(encoding)), ISO_8859_1);
  }

  @Test
  void aMailboxGivesARecordForEachMessageAndItsAttachmentsAsMembers() throws IOException {
    ReadResult read = Extraction.of("Inbox", Extraction.sample("two.mbox"));
    assertThat(read.text.toString())
        .startsWith("[1]From: a@example.org\nSubject: Old\n")
        .containsSubsequence(
            "\ncafé\n",
            "[2]From: Zoë Pipkin <zoe@example.org>\n",
            "Subject: Сливы и груши для Евлампии Петровны из дальнего сада за рекой\n",
            "\nThe plums were counted by Oswin Pipkin.\n",
            "Only in HΤML.\nOnly in plain text.\n",
            "Subject: Old\n",
            "\ncafé\n")
        .containsOnlyOnce("counted")
        .containsOnlyOnce("From here on")
        .endsWith("{!/2/Рецепты варенья из слив и груш на всю зиму.zip!/jam.txt}quince");
    assertThat(read.notices).isEmpty();
  }

  @Test
  void onlyASeparatorLineStartsAMessageWhateverTheLineEnds() throws IOException {
    String message = SEPARATOR + HEADERS + "\n>From a\n>>From b\n\nFrom the shed\nNote: c\n";
    String text = HEADERS + "\nFrom a\n>From b\n\nFrom the shed\nNote: c\n\n";
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      assertThat(Extraction.of("a", message.repeat(2).replace("\n", lineEnd)).text)
          .hasToString("[1]" + text + "[2]" + text);
    }
    assertThat(Extraction.of("a", message.repeat(3000)).text).endsWith("[3000]" + text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          =?UTF-8?B?Wm/D?= =?UTF-8?B?qw==?=   | Zoë
          =?utf-8?Q?Zo=C3?= =?utf-8?Q?=AB?=   | Zoë
          =?ks_c_5601-1987?B?jGM=?=           | 똠
          =?iso-8859-1*en?q?it=92s_so?= too   | it’s so too
          =?x-unknown?q?caf=E9?=              | café
          cafÃ©                               | café
          un café                             | un café
          """)
  void headersAreDecoded(String saved, String text) throws IOException {
    assertThat(Extraction.of("a", HEADERS + "Subject: " + saved + "\n\n").text)
        .contains("\nSubject: " + text + "\n");
  }

  @ParameterizedTest
  @CsvSource({
    "koi8-r, KOI8-R, Привет",
    "iso-2022-jp, ISO-2022-JP, 今日は",
    "gb2312, GBK, 镕",
    "utf-16be, UTF-16BE, fig",
    "iso-8859-1, windows-1252, “café”",
    "iso-8859-1, UTF-8, café",
    "us-ascii, UTF-8, café",
    "unknown-8bit, UTF-8, café"
  })
  void aBodyIsDecodedEvenUnderAWrongLabel(String label, String encoding, String text)
      throws IOException {
    assertThat(
            body("Content-Type: text/plain; charset=" + label + "\n\n" + savedAs(text, encoding)))
        .isEqualTo(text);
  }

  @Test
  void flowedLinesAreJoined() throws IOException {
    String type = "Content-Type: text/plain; format=flowed";
    assertThat(body(type + "\n\nOswin \nPipkin\n> a \n> b \n>> c\n-- \nsig"))
        .isEqualTo("Oswin Pipkin\n> a b \n>> c\n-- \nsig");
    assertThat(body(type + "; DelSp=Yes\n\nPip \nkin")).isEqualTo("Pipkin");
  }

  @Test
  void brokenStructureLosesNoText() throws IOException {
    String multipart = "Content-Type: multipart/mixed; boundary=b\n\n";
    assertThat(body(multipart + "no boundary comes")).isEqualTo("no boundary comes");
    assertThat(body("Content-Type: multipart/mixed\n\nnone is named")).isEqualTo("none is named");
    assertThat(body(multipart + "hidden\n--b\n\nnever closed")).isEqualTo("never closed");
    assertThat(body(multipart + "--b\nno headers\n--b--\nfooter"))
        .isEqualTo("no headers\n\n\nfooter");
    assertThat(
            Extraction.of(
                    "a",
                    HEADERS
                        + "unfolded cafÃ©\n"
                        + multipart
                        + "--b\nContent-Transfer-Encoding: base64\n\nZmln")
                .text)
        .contains("\nunfolded café\n")
        .endsWith("\n\nfig\n");
    assertThat(body("X-Long: " + "x".repeat(200_000) + "\n\n" + "y".repeat(200_000)))
        .hasSize(200_000);
  }

  @Test
  void attachmentsAreNamedSafelyAndUniquely() throws IOException {
    String part = "--b\nContent-Type: application/octet-stream%s\n\nfig\n";
    ReadResult read =
        Extraction.of(
            "a.eml",
            HEADERS
                + "Content-Type: multipart/mixed; boundary=b\n\n"
                + part.formatted("; name=\"../x/=?utf-8?q?=C3=A9?=.txt\"")
                + part.formatted("; name*=iso-8859-1''%E9.txt")
                + part.formatted("; name=\"" + savedAs("я.txt", "UTF-8") + "\"")
                + part.formatted("")
                + "--b--\n");
    assertThat(read.documents)
        .containsExactly("", "!/é.txt", "!/é.txt;2", "!/я.txt", "!/attachment1");
  }

  @Test
  void anAppleMailFileIsReadWithoutItsSettings() throws IOException {
    String message = HEADERS + "\nfig\n";
    assertThat(Extraction.of("1.emlx", message.length() + "   \n" + message + "<plist/>").text)
        .hasToString("[1]" + message + "\n");
  }

  @Test
  void encryptedMailIsReportedOnce() throws IOException {
    String message =
        SEPARATOR + HEADERS + "Content-Type: application/pkcs7-mime; name=smime.p7m\n\nAAAA\n";
    assertThat(Extraction.of("a", message.repeat(3)).reasons).containsExactly(Reason.PASSWORD);
  }

  @Test
  void aMessageThatNestsTooDeeplyCostsOnlyItself() throws IOException {
    String deep = SEPARATOR + HEADERS + "Content-Type: message/rfc822\n\n".repeat(500);
    ReadResult read = Extraction.of("a", (deep + SEPARATOR + HEADERS + "\nfig").getBytes(UTF_8));
    assertThat(read.text).endsWith("[2]" + HEADERS + "\nfig\n");
    assertThat(read.notices).singleElement().asString().contains("message 1", "limit of 100");
  }

  @Test
  void base64IsReadPastItsPaddingAndAFooterStaysText() throws IOException {
    String base64 = "Content-Transfer-Encoding: base64\n\n";
    assertThat(body(base64 + "ZmlnIA==\ncGx1bQ==cGVhcg==\n")).isEqualTo("fig plumpear");
    assertThat(body(base64 + "ZmlnCg==\n\n-- \nSent by the shed list\n"))
        .isEqualTo("fig\n\n-- \nSent by the shed list");
    assertThat(body(base64 + "This was never encoded.\n")).isEqualTo("\nThis was never encoded.");
    assertThat(body(base64 + "Zm\nln\nIH!Bs\ndW0\n")).isEqualTo("fig plum");
  }

  @Test
  void uuencodedFilesAreMembers() throws IOException {
    // The line has lost the spaces at its end, which stand for zeros.
    String file = "begin 644 a.txt\n$<&QU;0\n\nend\n";
    assertThat(body("\nbefore\n" + file + "after\n"))
        .isEqualTo("before\nbegin 644 a.txt\nafter\n\n{!/a.txt}plum");
    assertThat(
            body(
                "Content-Transfer-Encoding: x-uuencode\nContent-Type: text/plain; name=b.txt\n\n"
                    + file))
        .isEqualTo("Attachment: b.txt\n{!/b.txt}plum");
    assertThat(body("\nbegin 644 times\nand stir well\n"))
        .isEqualTo("begin 644 times\nand stir well");
  }

  @Test
  void anAttachmentIsReadInItsDeclaredEncoding() throws IOException {
    assertThat(
            body(
                "Content-Type: text/plain; charset=iso-8859-2; name=a.txt\n\n"
                    + savedAs("Ślę", "ISO-8859-2")))
        .endsWith("{!/a.txt}Ślę");
  }

  @Test
  void linesAboveTheHeadersDoNotHideThem() throws IOException {
    String message = HEADERS + "MIME-Version: 1.0\nContent-Transfer-Encoding: base64\n\nZmln\n";
    assertThat(Extraction.of("a.eml", "Saved: today\n\nby the gateway\n" + message).text)
        .startsWith("[1]Saved: today\n\nby the gateway\nFrom:")
        .endsWith("fig\n");
    assertThat(Extraction.of("a", "Saved by the gateway\n" + message).text).endsWith("fig\n");
    assertThat(
            Extraction.of("a.mbox", "An export\n" + SEPARATOR + message + SEPARATOR + message).text)
        .startsWith("[1]An export\nFrom:")
        .contains("fig\n[2]From:");
    assertThat(Extraction.of("a", "A memo\n" + HEADERS + "\nfig").text).startsWith("A memo");
  }

  @Test
  void aTimeAloneDoesNotMakeASeparator() throws IOException {
    String message =
        SEPARATOR + HEADERS + "\nFrom 9:30 we stir.\nNote: lids\n\nFrom Monday 10:00\nDate: open\n";
    assertThat(Extraction.of("a", message + "From a 2020-01-01 09:00\n" + HEADERS + "\nfig").text)
        .contains("Date: open\n\n[2]From: a@")
        .doesNotContain("[3]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Oswin Pipkin     | <td>Oswin<td>Pipkin     | true
          Pipkin           | Pipkinson               | true
          O'Wobble         | O&rsquo;Wobble          | true
          > * Oswin *Pipkin* | <li>Oswin <b>Pipkin</b> | false
          """)
  void aPlainLineIsDroppedOnlyIfTheHtmlHasItAsItIs(String plain, String html, boolean kept)
      throws IOException {
    String text =
        body(
            "Content-Type: multipart/alternative; boundary=b\n\n--b\n\n"
                + plain
                + "\n--b\nContent-Type: text/html\n\n<table>"
                + html
                + "\n--b--");
    assertThat(text.lines()).hasSize(kept ? 2 : 1);
  }

  @Test
  void inlinePgpIsReportedInEitherKindOfBody() throws IOException {
    for (String type : List.of("plain", "html")) {
      assertThat(
              Extraction.of(
                      "a",
                      HEADERS
                          + "Content-Type: text/"
                          + type
                          + "\n\n> -----BEGIN PGP MESSAGE-----\n")
                  .reasons)
          .containsExactly(Reason.PASSWORD);
    }
  }

  @Test
  void cardsAreUnfoldedEvenWithinACharacter() throws IOException {
    String card =
        "BEGIN:VCARD\r\nFN:Zo\303\r\n \253\\, Jr\\nnext\r\nN;CHARSET=KOI8-R;QUOTED-PRINTABLE:=F1=\r\n=CE\r\nPHOTO;ENCODING=b:Zm\r\n ln\r\n";
    assertThat(Extraction.of("a", card).text)
        .hasToString(
            "BEGIN:VCARD\nFN:Zoë, Jr\nnext\nN;CHARSET=KOI8-R;QUOTED-PRINTABLE:Ян\nPHOTO;ENCODING=b:\n{!/photo1}fig");
    assertThat(body("Content-Type: text/calendar\n\nSUMMARY:Pip\n kin\n"))
        .isEqualTo("SUMMARY:Pipkin");
  }
}
