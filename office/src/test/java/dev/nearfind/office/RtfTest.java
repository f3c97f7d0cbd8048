package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Extracts RTF. In these tests a slash stands for a backslash. */
class RtfTest {
  private static ReadResult read(String body) throws IOException {
    return Extraction.of("a", ("{/rtf1/ansi " + body).replace('/', '\\'));
  }

  @Test
  void readsWhatLibreOfficeWrites() throws IOException {
    ReadResult read = Extraction.of("a.rtf", Extraction.sample("letter.rtf"));
    assertThat(read.text)
        .hasToString(
            """
            Dear Amélie Plumtree, see the shed.
            Привет, 東京 😀 {braces} back\\slash
            fig\tpear\t
            •\tquince
            \tA note on jam
            """);
    assertThat(read.notices).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          caf/'e9 {/b Pip}kin/~Co/-op                                  | café Pipkin Coop
          /ansicpg1251 /'df                                            | Я
          {/fonttbl{/f0/fcharset0 A;}{/f1/fcharset128 B;}}/'e9{/f1/'93/'8c}/'e9 | é東é
          /deff1{/fonttbl/f0 A;/f1/fcharset161 B;}/'e1/f0/'e1/plain/'e1 | αáα
          /u321?a/uc2/u26481/'93/'8cb{/uc0/u233 c}/u-10179??/u-8704??  | Ła東béc😀
          a{/*/unknown x}{/*/bkmkstart y}{/info{/title z}}{/pict 00ff}b | ab
          {/upr{?}{/*/ud{/u321?}}}                                     | Ł
          a{/deleted x}b{/field{/*/fldinst PAGE}{/fldrslt 1}}          | ab1
          Pip{/footnote note}kin{/header top}                          | Pipkin¶note¶top
          a{/shp{/*/shpinst{/sp{/sn n}{/sv v}}{/shptxt box}}{/shprslt box}} | a¶box
          a{/pict/bin3 }{/}b                                           | ab
          /fromhtml1{/*/htmltag <p>}/htmlrtf{/htmlrtf0 fig{/*/htmltag &eacute;}/htmlrtf/'e9} | figé
          {/fonttbl{/f0 A;}{/f3{/*/panose 05}Symbol;}}b{/f3 b/u-3999/'61/'b0} | bβα°
          {/field{/*/fldinst SYMBOL 109 //f "Symbol"}{/fldrslt}}g      | μg
          /ansicpg932 /'96/{/'95///'83/}                               | 本表マ
          O/u8217/rquote W/u160/~x                                     | O’W x
          {/field{/*/fldinst{/*/formfield/ffres25/ffdefres1{/*/ffl a}{/*/ffl b}}}{/fldrslt}} | b
          {/field{/*/fldinst{/*/formfield/ffres1{/*/ffl a}{/*/ffl b}}}{/fldrslt b}} | b
          /fromhtml1{/*/htmltag1 <p>fig<p>plum}                    | fig¶plum
          a}}b                                                         | ab
          /listid4294967295 12345678901/bé/'311234567890//b1234567890  | 12345678901é11234567890\\b1234567890
          """)
  void showsWhatAWordProcessorShows(String body, String text) throws IOException {
    ReadResult read = read(body + "}\r\n\0");
    assertThat(read.text).hasToString(text.replace('¶', '\n') + "\n");
    assertThat(read.notices).isEmpty();
  }

  @Test
  void longRunsOfDoubleByteTextStayWhole() throws IOException {
    String body = "/ansicpg932 " + "\223\214".repeat(10_000) + "x" + "\223\214".repeat(10_000);
    assertThat(read(body + "}").text)
        .hasToString("東".repeat(10_000) + "x" + "東".repeat(10_000) + "\n");
  }

  @Test
  void damageIsReportedAndTheTextBeforeItKept() throws IOException {
    for (String damage : new String[] {"", "/'zz}", "{".repeat(20_000)}) {
      ReadResult read = read("fig/par " + damage);
      assertThat(read.text).hasToString("fig\n");
      assertThat(read.notices).singleElement().asString().contains("ERROR", "RTF");
    }
  }

  @Test
  void anEmbeddedObjectIsAMember() throws IOException {
    byte[] inner = "{\\rtf1 plum}".getBytes(US_ASCII);
    ByteBuffer object = ByteBuffer.allocate(26 + inner.length).order(ByteOrder.LITTLE_ENDIAN);
    object.putInt(0x501).putInt(2).putInt(2).put(new byte[] {'W', 0}).putInt(0).putInt(0);
    String hex = HexFormat.of().formatHex(object.putInt(inner.length).put(inner).array());
    assertThat(read("fig{/object{/*/objdata " + hex + "}{/result{/pict 00}}}}").text)
        .hasToString("fig\n{!/object1}plum\n");
  }
}
