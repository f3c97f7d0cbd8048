package dev.nearfind.index;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.files.ListOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListFileTest {
  private static final List<String> ENTRIES = List.of("a: Müller, k = 1", "b: Smith, John");

  private final List<String> notices = new ArrayList<>();
  private String name = "list";
  private ListOptions options = ListOptions.defaults();

  private ListFile read(byte[] bytes) throws IOException {
    return ListFile.read(
        new ByteArrayInputStream(bytes), name, options, notice -> notices.add(notice.message()));
  }

  private List<String> entries(byte[] bytes) throws IOException {
    List<String> entries = new ArrayList<>();
    read(bytes).forEach(entry -> entries.add(entry.toString()));
    return entries;
  }

  private List<String> entries(String text) throws IOException {
    return entries(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,name,k\na,Müller,1\nb,\"Smith, John\",\n",
        "\uFEFFID;Name;K\r\na;Mu\u0308ller;1,0\r\nb;Smith, John;\r\n",
        "Our list\n\nk\t id \tpattern\tname\n20 %\ta\t\u00A0Müller \tx\n\t\t\t\n\tb\tSmith, John",
        "sep=|\nid|sequence|k\na|Müller|1.0\n\nb|Smith, John\nc||\n",
        "[{\"id\":\"a\",\"name\":\"Müller\",\"k\":1},\n{\"id\":\"b\",\"name\":[\"Smith, John\"]}]",
        "{\"Id\":\"a\",\"Name\":\"Müller\",\"k\":\"20%\"}\n\n{\"Id\":\"b\",\"Name\":\"Smith, John\",\"k\":null}"
      })
  void everyWayOfSavingGivesTheSameEntries(String text) throws IOException {
    assertThat(entries(text)).isEqualTo(ENTRIES);
    assertThat(entries(text.replace("\uFEFF", "").getBytes(UTF_16))).isEqualTo(ENTRIES);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(text.getBytes(UTF_8));
    }
    assertThat(entries(packed.toByteArray())).isEqualTo(ENTRIES);
    assertThat(notices).isEmpty();
  }

  @Test
  void rowsOfJsonMayBeStringsAndMayWriteTheirColumnsInAnyCase() throws IOException {
    assertThat(
            entries("[\"ox\", {\"id\":\"b\",\"name\":\"yak\"}, {\"ID\":\"c\",\"Name\":\"elk\"}]"))
        .containsExactly("1: ox", "b: yak", "c: elk");
    assertThat(notices).isEmpty();
  }

  @Test
  void aRowOfJsonThatHasAnotherColumnOfPatternsIsNotLeftOutInSilence() throws IOException {
    assertThat(entries("{\"pattern\":\"ox\"}\n{\"name\":\"yak\"}\n{\"name\":\"elk\"}"))
        .containsExactly("1: ox");
    assertThat(notices).singleElement().asString().contains("'name' but no 'pattern'", "line 2");
  }

  @Test
  void aRowsNumberThatIsAlsoAnIdGetsAWarning() throws IOException {
    assertThat(entries("id,name\n7,ox\n,yak")).containsExactly("7: ox", "2: yak");
    assertThat(notices).isEmpty();
    assertThat(entries("id,name\n2,ox\n,yak")).containsExactly("2: ox", "2: yak");
    assertThat(notices).singleElement().asString().contains("row 2 (line 3) has no id");
  }

  @Test
  void aCodePageCanBeNamed() throws IOException {
    options = options.withEncoding(ISO_8859_1);
    assertThat(entries("name\nMüller\n".getBytes(ISO_8859_1))).containsExactly("1: Müller");
  }

  @Test
  void aRowWithNoIdHasItsNumberAndBlankRowsDoNotCount() throws IOException {
    assertThat(entries("Title\nname,note\nox,\n\n,\n,only a note\nyak,\n"))
        .containsExactly("1: ox", "3: yak");
    assertThat(entries("[\"ox\", \"yak\"]")).containsExactly("1: ox", "2: yak");
  }

  @Test
  void severalColumnsAndSeparatedCellsGiveSeveralPatterns() throws IOException {
    options =
        options.withPatternColumns(List.of("NAME", "aka")).withIdColumn("ref").withSeparator("//");
    assertThat(
            entries("ref,name,aka,k\n7,marble,ox // quartz////,50%\n8,,\"[\"\"a\"\", \"\"b\"\"]\""))
        .containsExactly("7: marble, k = 3", "7: ox, k = 1", "7: quartz, k = 3", "8: a", "8: b");
    options = options.withPatternColumns(List.of("aka.name"));
    assertThat(entries("{\"ref\":1}\n{\"ref\":2,\"aka\":[{\"name\":\"ox\"},{\"name\":\"yak\"}]}"))
        .containsExactly("2: ox", "2: yak");
  }

  @Test
  void fastaGivesEachSequenceUnderTheFirstWordOfItsHeader() throws IOException {
    assertThat(entries("\n>515F forward\r\nGTGYCA\r\nGCMGCC\r\n>empty\n>806R\nGGACTACNV"))
        .containsExactly("515F: GTGYCAGCMGCC", "806R: GGACTACNV");
  }

  @Test
  void aFirstRowThatMayBeAnEntryIsNotDroppedInSilence() throws IOException {
    assertThat(entries("Surname\nox\n")).containsExactly("1: ox");
    assertThat(notices).isEmpty();
    assertThat(entries("yak\nox\n")).containsExactly("1: ox");
    assertThat(notices).singleElement().asString().startsWith("'yak' is taken as the header");
  }

  @Test
  void aLineBreakInACellIsKeptWithAWarningUnlessItIsTheSeparator() throws IOException {
    assertThat(entries("name\n\"ox\nyak\"\n")).containsExactly("1: ox\nyak");
    options = options.withSeparator("\n");
    assertThat(entries("name\n\"ox\nyak\"\n")).containsExactly("1: ox", "1: yak");
    assertThat(notices).singleElement().asString().startsWith("row 1 (line 2) holds a line break");
  }

  @Test
  void theNameTellsJsonWithACommentAndATableWithNulPadding() throws IOException {
    name = "list.json";
    assertThat(entries("// exported\n[{\"name\":\"ox\"}]")).containsExactly("1: ox");
    name = "list.csv";
    assertThat(entries("[draft]\nname,id\nmarble\0,7\n")).containsExactly("7: marble");
  }

  @Test
  void aMissingColumnGetsTheListOfThoseThatExist() {
    assertThatThrownBy(() -> entries("ref,who\n1,ox\n"))
        .hasMessageStartingWith("list: there is no column 'pattern', 'name' or 'sequence'")
        .hasMessageContaining("the columns are 'ref', 'who'");
    options = options.withIdColumn("uid");
    assertThatThrownBy(() -> entries("{\"name\":\"ox\"}"))
        .hasMessage("list: there is no column 'uid'; the columns are 'name'");
  }

  @Test
  void oneMessageNamesUpToTenBadRows() throws IOException {
    String tooLong = "x".repeat(65_537);
    assertThatThrownBy(() -> entries("name,k\nox,2\n\nfine,1\nyak,few\na,0,b\n" + tooLong + ",\n"))
        .hasMessageContainingAll(
            "row 1 (line 2): the pattern 'ox' is too short for k = 2",
            "row 3 (line 5): k must be a number",
            "row 4 (line 6): it has more cells",
            "row 5 (line 7): the pattern 'xxx")
        .hasMessageNotContaining("row 2");
    ListFile shortNames = read(("name\nmarble\n" + "ox\n".repeat(12)).getBytes(UTF_8));
    assertThatThrownBy(() -> shortNames.check(query -> query.withMaxErrors(2)))
        .hasMessageStartingWith("list: row 2 (line 3): the pattern 'ox' is too short")
        .hasMessageContaining("row 11 ")
        .hasMessageNotContaining("row 12 ")
        .hasMessageEndingWith("; and more");
  }

  @Test
  void whatIsNoListIsRefused() {
    assertThatThrownBy(() -> entries("{\"name\":\"ox\"}\n{\"name\":}"))
        .hasMessageStartingWith("list: line 2: bad JSON");
    assertThatThrownBy(() -> entries("%PDF-1.4\n")).hasMessageContaining("a list must be CSV");
    assertThatThrownBy(() -> entries("PK\3\4\0\0")).hasMessageContaining("as a workbook");
  }

  @Test
  void theHeadersRowCanBeNamed() throws IOException {
    String text = "name,March\nid;name\n7;ox\n";
    assertThat(entries("name,March\nname,Note\nox,\n")).containsExactly("1: name", "2: ox");
    options = options.withHeaderRow(2);
    assertThat(entries("name,March\nname,Note\nox,\n")).containsExactly("1: ox");
    assertThat(entries(text)).containsExactly("7: ox");
    options = options.withHeaderRow(9);
    assertThatThrownBy(() -> entries(text))
        .hasMessageStartingWith("list: there is no header on line 9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "id,name,aliases/1,ox,yak | the column 'aliases' is not searched for",
        "Name,Sequence/515F,GTGYCA | the column 'Sequence' is not",
        "ID,Name,Surname,Also known as,Alias 1/1,Ada,Wobble,Bo,Cy | the columns 'Surname', 'Also known as', 'Alias 1' are not",
        "{\"name\":\"ox\",\"aka\":[{\"name\":\"yak\"}]} | the column 'aka.name' is not",
        "id,name/1,a/1,b/1,c/1,d/1,e/1,f | every row has the id '1'",
        "name/Ada\u00A0Wobble | row 1 (line 2) holds a no-break space",
        "name,k/ox,1/yak,n.a. | row 2 (line 3) has 'n.a.' for k"
      })
  void whatIsProbablyAMistakeGetsOneWarning(String text, String warning) throws IOException {
    assertThat(entries(text.replace('/', '\n'))).isNotEmpty();
    assertThat(notices).singleElement().asString().startsWith(warning);
  }

  @Test
  void aColumnThatIsEmptyOrWasConsideredGetsNoWarning() throws IOException {
    assertThat(entries("name,aliases,sequence\nox,,1\n")).containsExactly("1: ox");
    options = options.withKeptColumns(List.of("ALIASES"));
    assertThat(read("name,aliases\nox,yak\n".getBytes(UTF_8)).iterator().next().columns())
        .isEqualTo(Map.of("ALIASES", "yak"));
    options = ListOptions.defaults().withPatternColumns(List.of("name")).forLooseMatching();
    assertThat(entries("name,aliases\no\u00A0x,yak\n")).hasSize(1);
    assertThat(notices).isEmpty();
  }
}
