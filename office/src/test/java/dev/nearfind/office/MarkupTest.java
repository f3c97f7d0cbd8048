package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Extracts HTML, hOCR and ALTO. */
class MarkupTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <p class=x>Ren&eacute;e   <b>Pip</b>kin &amp; C&#111;     | Renée Pipkin & Co¶
          <title>T</title><style>a{}</style><script>b</script><!--c--> | T¶
          a<br>b<div>c</div><ul><li>d<li>e</ul>                     | a¶b¶c¶d¶e¶
          <table><tr><td>a<td> b <tr><th>c</table>                  | a→b¶c¶
          Oswin&nbsp;Pip&shy;k<wbr>in                               | Oswin Pipkin¶
          <pre>a  b¶ c</pre>d¶e                                     | a  b¶ c¶d e¶
          a <img alt='a fig' src=x>b<input value=v><input type=hidden value=h> | a b¶a fig¶v¶
          <ruby>東<rp>(<rt>とう<rp>)</ruby>京                        | 東京¶とう¶
          <title/><script src='x'/><p>after                         | after¶
          <ins>Pip</ins><font>kin</font><o:p></o:p><a href=x>s</a>  | Pipkins¶
          """)
  void htmlIsReadAsABrowserShowsIt(String html, String text) throws IOException {
    ReadResult read = Extraction.of("a.html", html.replace('¶', '\n').getBytes(UTF_8));
    assertThat(read.text).hasToString(text.replace('¶', '\n').replace('→', '\t'));
    assertThat(read.notices).isEmpty();
  }

  @Test
  void htmlIsRecognisedByItsStartInAnyEncoding() throws IOException {
    String page = "<?xml version='1.0'?>\n<!-- a -->\n<!DOCTYPE HTML><meta charset=koi8-r><p>Ёж";
    for (Charset encoding : new Charset[] {UTF_8, UTF_16, Charset.forName("KOI8-R")}) {
      assertThat(Extraction.of("page", page.getBytes(encoding)).text).hasToString("Ёж\n");
    }
    for (String other : new String[] {"<p align=center>a</p>\n# Title\n", "<htmlish>a</htmlish>"}) {
      assertThat(Extraction.of("README.md", other).text).hasToString(other);
    }
  }

  @Test
  void deeplyNestedHtmlIsRead() throws IOException {
    assertThat(Extraction.of("a.html", "<div>".repeat(20_000) + "fig").text).hasToString("fig\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"scan.xml", "scan.hocr", "chars.hocr"})
  void theOutputOfTesseractGivesARecordForEachPage(String name) throws IOException {
    ReadResult read = Extraction.of("scan", Extraction.sample(name));
    assertThat(read.text)
        .hasToString("[1]Plums were counted\nby Oswin Pipkin\n[2]Second page of figs\n");
    assertThat(read.notices).isEmpty();
  }

  @Test
  void altoJoinsAHyphenatedWordAndNeedsNoSpaceElements() throws IOException {
    String alto =
        """
        <a:alto xmlns:a='a'><Page><TextLine><String CONTENT='by'/>
        <String CONTENT='Pip' SUBS_TYPE='HypPart1' SUBS_CONTENT='Pipkin'/><HYP CONTENT='-'/></TextLine>
        <TextLine><String CONTENT='kin' SUBS_TYPE='HypPart2' SUBS_CONTENT='Pipkin'/><SP/>
        <String CONTENT='東'/><String CONTENT='京'/><String CONTENT='to'/><HYP/></TextLine></Page></a:alto>
        """;
    assertThat(Extraction.of("a.xml", alto.getBytes(UTF_8)).text)
        .hasToString("[1]by Pipkin\n東京 to-\n");
  }

  @Test
  void altoResolvesNoEntityAndKeepsTheTextBeforeAnError(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.dtd"), "<!ENTITY e 'outside'>");
    ReadResult read =
        Extraction.of(
            "a.xml",
            "<!DOCTYPE alto SYSTEM '"
                + other.toUri()
                + "'><alto><Page><String CONTENT='fig'/>\n<String CONTENT='&e;'/><");
    assertThat(read.text).hasToString("[1]fig");
    assertThat(read.notices).containsExactly("ERROR : damaged ALTO: bad XML on line 2");
  }

  @Test
  void eastAsianWordsOfOcrAreJoinedUnlessAGapPartsThem() throws IOException {
    String[] words = {"山", "田", "12", "and", "김", "철수", "씨"};
    int[] lefts = {0, 60, 104, 170, 240, 284, 350};
    StringBuilder hocr =
        new StringBuilder(
            "<html><div class='ocr_page'><span class='ocr_line' title='bbox 0 0 400 40'>");
    StringBuilder alto =
        new StringBuilder(
            "<alto xmlns='http://www.loc.gov/standards/alto/ns-v3#'><Page><TextLine HEIGHT='40'>");
    for (int i = 0; i < words.length; i++) {
      hocr.append(
          "<span class='ocrx_word' title='bbox %s 0 %s 40'>%s</span>\n"
              .formatted(lefts[i], lefts[i] + 40, words[i]));
      alto.append("<String HPOS='%s' WIDTH='40' CONTENT='%s'/><SP/>".formatted(lefts[i], words[i]));
    }
    alto.append("</TextLine></Page></alto>");
    assertThat(Extraction.of("a.hocr", hocr.toString().getBytes(UTF_8)).text)
        .hasToString("[1]山田12 and 김철수 씨\n");
    assertThat(Extraction.of("a.xml", alto.toString().getBytes(UTF_8)).text)
        .hasToString("[1]山田12 and 김철수 씨\n");
  }
}
