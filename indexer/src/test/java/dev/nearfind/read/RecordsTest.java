package dev.nearfind.read;

import static dev.nearfind.read.Packing.bytes;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.files.FileOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordsTest {
  private static final FileOptions TEXT = fields("t");

  private static FileOptions fields(String... names) {
    return FileOptions.defaults().withTextFields(List.of(names));
  }

  /** Backticks stand for double quotes. */
  private static Transcript read(String name, String content, FileOptions options)
      throws IOException {
    return Transcript.of(name, bytes(content.replace('`', '"')), options);
  }

  @Test
  void fastaIsUnwrapped() throws IOException {
    Transcript read =
        Transcript.of("a.FNA", bytes("\n>one first\r\nAC \r\n\r\nGT\r\n>\n>two\tx\n;note\nNN"));
    assertThat(read.text()).isEqualTo("[1 #one]ACGT[2][3 #two]NN");
    assertThat(read.notices).isEmpty();
    String bases = "ACGTé".repeat(50_000);
    assertThat(Transcript.of("a.fa", bytes(">s\n" + bases)).text()).isEqualTo("[1 #s]" + bases);
  }

  @Test
  void fastqQualitiesMayLookLikeHeaders() throws IOException {
    Transcript read =
        Transcript.of("a.fq", bytes("@a x\nACGT\n+\n@III\n@b\nAC\nGT\n+b\n+I\n@I\n@c\n\n+\n\n"));
    assertThat(read.text()).isEqualTo("[1 #a]ACGT[2 #b]ACGT[3 #c]");
    assertThat(read.notices).isEmpty();
    read = Transcript.of("a.fq", bytes("@a\nACGT\n+\nII\n@b\nTT\n+\nII\n"));
    assertThat(read.text()).isEqualTo("[1 #a]ACGT[2 #b]TT");
    assertThat(read.notices).singleElement().asString().startsWith("ERROR : line 1:");
  }

  @Test
  void qualitiesMayBeWrappedWhereTheSequenceIsNot() throws IOException {
    Transcript read = Transcript.of("a.fq", bytes("@a\nACGTAC\n+\nII\n@I\n+I\n@b\nTTT\n+\nI\n@I"));
    assertThat(read.text()).isEqualTo("[1 #a]ACGTAC[2 #b]TTT");
    assertThat(read.notices).isEmpty();
    read = Transcript.of("a.fq", bytes("@a\nAC\nGT\n+\nI\n@b\nTT\n+\nII\n"));
    assertThat(read.text()).isEqualTo("[1 #a]ACGT[2 #b]TT");
    assertThat(read.notices).singleElement().asString().startsWith("ERROR : line 1:");
  }

  @Test
  void aStrayQuoteInTsvDoesNotPairWithALaterInchMark() throws IOException {
    Transcript read =
        read("a.tsv", "n\tt\tu\n1\t`pipe\tx\n2\tplank\n\n3\tnail 9`\ty\n4\t`a\t2`\n", TEXT);
    assertThat(read.text()).isEqualTo("[1 t]\"pipe[2 t]plank[3 t]nail 9\"[4 t]\"a");
    assertThat(read.notices).isEmpty();
    assertThat(read("a.tsv", "n\tt\n1\t`a\tb\nc`\n2\t`d\ne`\n", TEXT).text())
        .isEqualTo("[1 t]a\tb\nc[2 t]d\ne");
  }

  @Test
  void sequencesAreToldFromOtherTextByTheirContent() throws IOException {
    assertThat(Transcript.of("README.fa", bytes("سلام\nدنیا")).text()).isEqualTo("سلام\nدنیا");
    String line = "ACGT".repeat(6);
    assertThat(piped(">s\n" + line + "\nAA\n", FileOptions.defaults()))
        .isEqualTo("[1 #s]" + line + "AA");
    assertThat(piped("> quoted\nreply\n", FileOptions.defaults())).isEqualTo("> quoted\nreply\n");
  }

  private static String piped(String content, FileOptions options) {
    return Transcript.ofStream(new ByteArrayInputStream(bytes(content)), options).text();
  }

  @Test
  void halfOfASurrogatePairIsReplacedInAnIdAsInAText() {
    String halves = "\\ud83d-\\ude00\\ud83d\\ude00";
    assertThat(
            piped("{\"id\":\"" + halves + "\",\"t\":\"" + halves + "\"}", TEXT.withIdField("id")))
        .contains("#\uFFFD-\uFFFD😀")
        .endsWith("]\uFFFD-\uFFFD😀");
  }

  @Test
  void recordsNeedTheOptionAndTheExtension() throws IOException {
    assertThat(read("a.csv", "t\nfig", FileOptions.defaults()).text()).isEqualTo("t\nfig");
    assertThat(read("a.txt", "t\nfig", TEXT).text()).isEqualTo("t\nfig");
    assertThat(piped("t\nfig", TEXT)).isEqualTo("[1 t]fig");
    assertThat(piped("{\"t\":\"fig\"}", TEXT)).isEqualTo("[1 t]fig");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{`t`:`a`}\n\n{`x`:0}\n{`t`:`b}`}\n",
        "[{`t`:`a`},{},{`t`:`b}`}]",
        "[\n  {\n    `t`: `a`\n  }, null, {\n    `t`: `b}`,\n  }\n]\n",
        "{\n`t`:\n`a`\n}{`t`:null}\n{`t`:`b}`}"
      })
  void jsonIsReadInAnyLayout(String json) throws IOException {
    for (String name : List.of("a.json", "a.jsonl")) {
      Transcript read = read(name, json, TEXT);
      assertThat(read.text()).isEqualTo("[1 t]a[3 t]b}");
      assertThat(read.notices).isEmpty();
    }
  }

  @Test
  void jsonValuesOfEveryKindBecomeText() throws IOException {
    String json =
        "{`m`:[{`a`:`x`,`b`:1.50},{`a`:[true,null]}],`o`:{`p`:`e\\u0301\\r\\n\\ud800`},`k`:{`id`:7}}";
    Transcript read = read("a.json", json, fields("o", "m.b", "m.a").withIdField("k.id"));
    assertThat(read.text()).isEqualTo("[1 #7 m.a]x\ntrue[1 #7 m.b]1.50[1 #7 o]é\n\uFFFD");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{`t`:`cut", "{`t`:`x`,", "{`t`:`x` `u`:1}", "not json", "{`t`:`x`]", "7"})
  void aBadJsonRecordCostsOnlyItself(String bad) throws IOException {
    String lines = "{`t`:`a`}\n" + bad + "\n{`t`:`b`}\n";
    String array = "[{`t`:`a`},\n" + bad + ",\n{`t`:`b`}]";
    for (Transcript read :
        List.of(
            read("a.jsonl", lines, TEXT),
            read("a.json", lines, TEXT),
            read("a.json", array, TEXT))) {
      assertThat(read.text()).isEqualTo("[1 t]a[3 t]b");
      assertThat(read.notices).singleElement().asString().startsWith("ERROR : line 2: record 2");
    }
  }

  @Test
  void aMissingFieldIsReportedBesideThoseThatExist() throws IOException {
    assertThat(read("a.json", "{`a`:1,`b`:{`c`:2}}", TEXT).notices)
        .containsExactly("ERROR : no field 't'; the fields are: a, b.c");
    assertThat(read("a.csv", "Title\n\na;b\n1;2\n", TEXT).notices)
        .containsExactly("ERROR : no field 't'; the fields are: a, b");
    assertThat(read("a.csv", "t,b\n1,2\n", TEXT.withIdField("id")).notices)
        .singleElement()
        .asString()
        .contains("WARNING", "'id'", "t, b");
  }

  @Test
  void jsonNestsAThousandDeep() throws IOException {
    String deepest = "{`t`:" + "[".repeat(999) + "1" + "]".repeat(999) + "}\n";
    Transcript read = read("a.json", deepest + deepest.replace("1", "[1]") + deepest, TEXT);
    assertThat(read.text()).isEqualTo("[1 t]1[3 t]1");
    assertThat(read.notices).singleElement().asString().contains("line 2", "limit of 1,000");
  }

  @Test
  void longValuesComeWhole() throws IOException {
    String value = "é😀\"\\, \n".repeat(450_000);
    String json =
        value
            .replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("😀", "\\ud83d\\ude00");
    assertThat(
            read("a.json", "{`x`:`" + json + "`,`t`:`" + json + "`,`id`:5}", TEXT.withIdField("id"))
                .text())
        .isEqualTo("[1 #5 t]" + value);
    String bare = "é \"".repeat(600_000);
    String csv = "u,t,id\n" + bare + ",`" + value.replace("\"", "\"\"") + "`,5\n,z,6";
    assertThat(read("a.csv", csv, fields("t", "u").withIdField("id")).text())
        .isEqualTo("[1 #5 u]" + bare + "[1 #5 t]" + value + "[2 #6 t]z");
  }

  @Test
  void aJsonRecordPastTheSizeLimitIsRefused() {
    byte[] mebibyte = bytes("x".repeat(1 << 20));
    List<ByteArrayInputStream> pieces = new ArrayList<>();
    pieces.add(new ByteArrayInputStream(bytes("{\"u\":\"")));
    for (int i = 0; i < 256; i++) {
      pieces.add(new ByteArrayInputStream(mebibyte));
    }
    pieces.add(new ByteArrayInputStream(bytes("\"}\n{\"t\":\"b\"}")));
    Transcript read =
        Transcript.ofStream(new SequenceInputStream(Collections.enumeration(pieces)), TEXT);
    assertThat(read.text()).isEqualTo("[2 t]b");
    assertThat(read.notices).singleElement().asString().contains("line 1", "256 MiB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,t\n1,`a, b`\n2,`c\r\n``d```\n",
        "Report, spring\n\nid;T;\n;;\n1;a, b;\n\n2;`c\n``d```;\n",
        "sep=;\r\n`t`;`id`\r\na, b;1\r\n`c\r\n``d```;2",
        "id,t\r1,`a, b`\r2,`c\n``d```\r",
        "id\tt\n1\ta, b\n2\t`c\n``d```\n",
        "id, t\n 1, `a, b`\n 2, `c\n``d``` \n"
      })
  void tablesAreReadAsSpreadsheetsSaveThem(String csv) throws IOException {
    Transcript read =
        Transcript.of("a.csv", csv.replace('`', '"').getBytes(UTF_16), TEXT.withIdField("id"));
    assertThat(read.text()).isEqualTo("[1 #1 t]a, b[2 #2 t]c\n\"d\"");
    assertThat(read.notices).isEmpty();
  }

  @Test
  void quotesAndCommasMayBeOnlyCharacters() throws IOException {
    assertThat(read("a.tsv", "t\tu\n`Hi` she said\t1\n`open\t2\n", TEXT).text())
        .isEqualTo("[1 t]\"Hi\" she said[2 t]\"open");
    assertThat(read("a.csv", "t\na, b\n", TEXT).text()).isEqualTo("[1 t]a, b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2,`never closed", "2,`a`b", "2,x,y"})
  void aBadRowCostsOnlyItself(String bad) throws IOException {
    for (String last : List.of("b", "`b`")) {
      Transcript read = read("a.csv", "id,t\n1,`a\na`\n" + bad + "\n3," + last + "\n", TEXT);
      assertThat(read.text()).isEqualTo("[1 t]a\na[3 t]b");
      assertThat(read.notices).singleElement().asString().startsWith("ERROR : line 4: record 2");
    }
  }

  @Test
  void aQuoteThatIsNeverClosedDoesNotSwallowALargeTable() throws IOException {
    String row = "2," + "b".repeat(100) + "\n";
    Transcript read = read("a.csv", "id,t\n1,`a\n" + row.repeat(20_000), TEXT);
    assertThat(read.text()).startsWith("[2 t]b").contains("[20001 t]b");
    assertThat(read.notices).singleElement().asString().startsWith("ERROR : line 2:");
  }

  @Test
  void randomCellsSurviveQuoting() throws IOException {
    Random random = new Random(4);
    StringBuilder csv = new StringBuilder("n,t,u\n");
    StringBuilder expected = new StringBuilder();
    for (int row = 1; row <= 5000; row++) {
      csv.append(row);
      for (String field : List.of("t", "u")) {
        StringBuilder cell = new StringBuilder();
        random.ints(random.nextInt(5), 0, 9).forEach(i -> cell.append("aé,;\" \n#\\".charAt(i)));
        String text = cell.toString();
        boolean quoted = random.nextBoolean() || text.matches("(?s).*[,\"\n].*");
        csv.append(',').append(quoted ? '"' + text.replace("\"", "\"\"") + '"' : text);
        expected.append(text.isEmpty() ? "" : "[" + row + " " + field + "]" + text);
      }
      csv.append('\n');
    }
    assertThat(read("a.csv", csv.toString(), fields("u", "t")).text())
        .isEqualTo(expected.toString());
  }
}
