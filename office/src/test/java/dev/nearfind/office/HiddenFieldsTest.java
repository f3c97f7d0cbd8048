package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fields that the option to read everything adds. */
class HiddenFieldsTest {
  private static String everything(String name, byte[] content) throws IOException {
    ReadResult result = new ReadResult();
    result.options = result.options.includingEverything();
    result.read(name, content);
    assertThat(result.notices).isEmpty();
    return result.text.toString();
  }

  /** Returns the text of a field of the first record. */
  private static String field(String text, String name) {
    return text.replaceFirst("(?s).*?\\[1[^]]* \\." + name + "]([^\\[]*).*|.*", "$1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"odt", "docx", "doc", "rtf"})
  void aTextDocumentGivesItsAuthorItsLinksAndItsDeletions(String extension) throws IOException {
    byte[] sample = ReadResult.sample("tracked." + extension + ".gz");
    String text = everything("a.gz", sample);
    assertThat(text).startsWith("Paid to the shed.\n");
    assertThat(field(text, "properties")).contains("Ledger of Oswin Pipkin");
    assertThat(field(text, "links")).contains("https://example.org/Zoë Plum\n");
    assertThat(field(text, "deleted")).isEqualTo("Amélie Plumtree at\n");
    assertThat(Extraction.of("a.gz", sample).text).hasToString("Paid to the shed.\n");
  }

  @Test
  void aPageGivesWhatABrowserDoesNotShow() throws IOException {
    String page =
        "<html><meta name=author content=Oswin><!-- plum --><a href='mailto:zoe@example.org' title=pear>fig</a><a href=#top></a>";
    assertThat(everything("a.html", page.getBytes(UTF_8)))
        .isEqualTo("fig\n[1 .properties]Oswin\nplum\npear\n[1 .links]mailto:zoe@example.org\n");
  }

  @Test
  void eachMessageHasItsOwnLinks() throws IOException {
    String message =
        "From a Wed Jan  1 09:00:00 2020\nFrom: a@b\nContent-Type: text/html\n\n<a href=%s>fig</a>\n";
    assertThat(
            everything("a", (message.formatted("one") + message.formatted("two")).getBytes(UTF_8)))
        .containsSubsequence("fig\n[1 .links]one\n[2]", "fig\n[2 .links]two\n");
  }

  @Test
  void aPdfGivesItsPropertiesAndItsLinks() throws IOException {
    String text = everything("a.gz", ReadResult.sample("tracked.pdf.gz"));
    assertThat(field(text, "properties")).contains("Ledger of Oswin Pipkin");
    assertThat(field(text, "links")).contains("https://example.org/Zoë Plum\n");
  }
}
