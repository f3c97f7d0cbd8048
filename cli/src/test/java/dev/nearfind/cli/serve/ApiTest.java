package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearfind.Environment;
import dev.nearfind.cli.Commands;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.files.FileOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
  private static ServerFixture served;

  @BeforeAll
  static void serve(@TempDir Path folder) throws IOException {
    served =
        new ServerFixture(folder)
            .write("a.txt", "a garble b\n😀 marble, Marble\nmarbles amrble\n")
            .write("sub/b.md", "café marble\nquartz =1+1\n")
            .write("sub/dna.txt", "TTGATTACATT\nTGTAATC\n")
            .write("long.txt", "😀".repeat(5_000) + "needle" + "é".repeat(5_000) + "\nend")
            .update()
            .start();
  }

  @AfterAll
  static void stop() throws IOException {
    served.close();
    assertThat(served.log).isEmpty();
  }

  @Test
  void aMatchHasTheFieldsOfTheCommandLineAndASnippet() throws Exception {
    JsonNode page = served.search("'patterns':['marble'],'k':1").ok();
    assertThat(page.get("matches").get(0))
        .isEqualTo(
            ServerFixture.json(
                """
                {'doc':'%s','pattern':'marble','line':1,'column':3,'start':2,'end':8,'errors':1,
                 'text':'garble','cigar':'1X5=',
                 'snippet':{'before':'a ','after':' b','cutBefore':false,'cutAfter':false}}
                """
                    .formatted(served.doc("a.txt"))));
    assertThat(page.get("outcome").asText()).isEqualTo("complete");
    assertThat(page.has("cursor")).isFalse();
    assertThat(page.at("/work/blocksRead").asLong()).isPositive();
  }

  @Test
  void aSnippetOfALongLineIsCutBetweenCharacters() throws Exception {
    assertThat(served.search("'patterns':['needle']").ok().at("/matches/0/snippet"))
        .isEqualTo(
            ServerFixture.json(
                "{'before':'%s','after':'%s','cutBefore':true,'cutAfter':true}"
                    .formatted("😀".repeat(80), "é".repeat(80))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'patterns':['marble','quartz']                        | -e marble -e quartz
          'patterns':['marble'],'k':2.0                         | -k 2 marble
          'patterns':['marble'],'k':'20%'                       | -k 20% marble
          'patterns':['marble'],'k':1,'distance':'damerau'      | -k 1 --distance damerau marble
          'patterns':['marble'],'k':1,'allEnds':true            | -k 1 --all-ends marble
          'patterns':['MARBLE'],'ignoreCase':true               | -i MARBLE
          'patterns':['cafe'],'ignoreAccents':true              | --ignore-accents cafe
          'patterns':['cafe\\u0301'],'k':null                   | café
          'patterns':['marble'],'wholeWords':true               | -w marble
          'patterns':['marble_quartz'],'k':1,'acrossLines':true   | -k 1 -U marble_quartz
          'patterns':['Mar-ble'],'k':1,'loose':true               | -k 1 --loose Mar-ble
          'patterns':['quartz,marble'],'anyOrder':true            | --any-order quartz,marble
          'patterns':['GATTACA'],'bothStrands':true             | --both-strands GATTACA
          'patterns':['marble','quartz'],'all':true             | --all -e marble -e quartz
          'patterns':['marble'],'not':['quartz']                | --not quartz marble
          'patterns':['marble'],'globs':['*.md']                | -g *.md marble
          'patterns':['marble'],'globs':['!sub/']               | -g !sub/ marble
          'patterns':['marble'],'paths':['FILES/sub']           | marble FILES/sub
          'patterns':['marble'],'globs':['!sub/'],'paths':['FILES/sub'] | -g !sub/ marble FILES/sub
          'patterns':['marble'],'maxLines':1                    | -m 1 marble
          'patterns':['marble'],'limit':2                       | --limit 2 marble
          'patterns':['marble'],'k':1,'best':4                  | -k 1 --best 4 marble
          'patterns':['marble','arb'],'bestPerPlace':true       | --best-per-place -e marble -e arb
          'patterns':['GRTTAYA'],'iupac':true                   | --iupac GRTTAYA
          'patterns':['arble'],'precededBy':'g'                 | --preceded-by g arble
          'patterns':['marble'],'followedBy':'s'                | --followed-by s marble
          'patterns':['marble'],'around':4                      | --around 4 marble
          'patterns':['marble'],'algorithm':'kmp'               | --algorithm kmp marble
          'patterns':['=1+1']                                   | =1+1
          """)
  void eachOptionDoesWhatItDoesOnTheCommandLine(String template, String words) throws Exception {
    String fields = template.replace("FILES", served.files.toString());
    String lines = commandLine("--json --alignment " + words);
    assertThat(lines).isNotEmpty();
    assertThat(served.post("/api/export", "{'alignment':true," + fields + "}").body())
        .isEqualTo(lines);
    assertThat(served.post("/api/export", "{'format':'csv'," + fields + "}").body())
        .isEqualTo(commandLine("--csv " + words));
    assertThat(served.found(fields))
        .isEqualTo(
            served.brief(
                ServerFixture.json("{'matches':[" + lines.strip().replace('\n', ',') + "]}")));
    assertThat(served.post("/api/tally", "{" + fields + "}").ok().get("count").asLong())
        .isEqualTo(lines.lines().count());
  }

  private static String commandLine(String words) {
    List<String> all = new ArrayList<>(List.of("search", "--index", served.index.toString()));
    Stream.of(words.split(" "))
        .forEach(word -> all.add(word.replace("FILES", served.files.toString())));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(
            Commands.run(
                all,
                new ProcessContext(
                    InputStream.nullInputStream(),
                    out,
                    out,
                    Environment.of(Path.of("").toAbsolutePath(), Map.of()),
                    Set.of())))
        .isZero();
    return out.toString(UTF_8);
  }

  @Test
  void theTallyCountsEachPatternAndSpelling() throws Exception {
    JsonNode tally =
        served.post("/api/tally", "{'patterns':['marble','absent'],'k':1,'wholeWords':true}").ok();
    assertThat(tally.get("count").asInt()).isEqualTo(5);
    assertThat(tally.get("documents").asInt()).isEqualTo(2);
    assertThat(tally.get("patterns"))
        .isEqualTo(
            ServerFixture.json("[{'pattern':'marble','count':5},{'pattern':'absent','count':0}]"));
    assertThat(tally.get("spellings"))
        .isEqualTo(
            ServerFixture.json(
                """
                [{'text':'marble','errors':0,'cigar':'6=','count':2},
                 {'text':'Marble','errors':1,'cigar':'1X5=','count':1},
                 {'text':'garble','errors':1,'cigar':'1X5=','count':1},
                 {'text':'marbles','errors':1,'cigar':'6=1D','count':1}]
                """));
    assertThat(tally.get("unlisted").asInt()).isZero();
  }

  @Test
  void aListIsAnArrayOfRowsOrTheTextOfAFile() throws Exception {
    JsonNode expected =
        ServerFixture.json(
            "[{'pattern':'quartz','count':1},{'pattern':'marble','count':3,'id':'7'},"
                + "{'pattern':'marble','count':6,'id':'8'},{'pattern':'absent','count':0,'id':'8'}]");
    for (String list :
        List.of(
            "[{'id':7,'name':'marble','k':0},{'id':'8','name':['marble','absent']}]",
            "'ref,who,k\\n7,marble,0\\n8,marble/absent,','listPattern':['who'],'listId':'ref',"
                + "'listSeparator':'/'")) {
      String body = "{'k':1,'patterns':['quartz'],'list':" + list + "}";
      assertThat(served.post("/api/tally", body).ok().get("patterns")).isEqualTo(expected);
    }
    assertThat(
            served.search("'list':[{'id':'q','name':'quartz'}]").ok().at("/matches/0/id").asText())
        .isEqualTo("q");
  }

  @Test
  void aDoubtfulQueryGetsAWarning() throws Exception {
    String fields = "'patterns':['GATYACA'],'bothStrands':true";
    assertThat(served.search(fields).ok().at("/warnings/0").asText()).contains("holds Y", "iupac");
    assertThat(
            served
                .post("/api/export", "{" + fields + "}")
                .headers()
                .firstValue("Nearfind-Warnings"))
        .hasValueSatisfying(warning -> assertThat(warning).contains("holds Y"));
  }

  @Test
  void everyResponseSaysWhatWasNotSearchedWithinItsScope(@TempDir Path folder) throws Exception {
    try (ServerFixture mixed = new ServerFixture(folder)) {
      mixed.write("a.txt", "marble marble").write("0.pst", "!BDN\0\0").update().start();
      String fields = "'patterns':['marble']";
      JsonNode first = mixed.search(fields + ",'pageSize':1").ok();
      JsonNode second =
          mixed.search(fields + ",'cursor':'" + first.get("cursor").asText() + "'").ok();
      for (JsonNode answer :
          List.of(first, second, mixed.post("/api/tally", "{" + fields + "}").ok())) {
        assertThat(answer.at("/notSearched/counts"))
            .isEqualTo(ServerFixture.json("{'unsupportedFormat':1}"));
        assertThat(answer.at("/notSearched/documents/0/doc").asText())
            .isEqualTo(mixed.doc("0.pst"));
      }
      assertThat(
              mixed
                  .post("/api/export", "{" + fields + "}")
                  .headers()
                  .firstValue("Nearfind-Not-Searched"))
          .contains("unsupportedFormat=1");
      assertThat(mixed.search(fields + ",'globs':['*.txt']").ok().has("notSearched")).isFalse();
    }
  }

  @Test
  void resultsNarrowToASpellingOrAPattern() throws Exception {
    String both = "'patterns':['marble','quartz'],'k':1,";
    assertThat(served.found(both + "'onlySpelling':'garble'")).containsExactly("a.txt:2:garble");
    assertThat(served.found(both + "'onlyPattern':'quartz'")).containsExactly("sub/b.md:12:quartz");
  }

  @Test
  void theTextRouteTakesThePositionsOfAMatch() throws Exception {
    for (JsonNode match :
        served.search("'patterns':['marble','needle','end']").ok().get("matches")) {
      String range = "&start=" + match.get("start") + "&end=" + match.get("end");
      JsonNode text = served.get(textOf(match.get("doc").asText()) + range).ok();
      for (String field : List.of("doc", "line", "column", "start", "end", "text")) {
        assertThat(text.get(field)).isEqualTo(match.get(field));
      }
      assertThat(text.get("more").asBoolean()).isEqualTo(!match.get("text").asText().equals("end"));
    }
  }

  @Test
  void aRecordIsReadByItsNumberSinceIdsMayRepeat(@TempDir Path folder) throws Exception {
    try (ServerFixture records = new ServerFixture(folder)) {
      records
          .write(
              "r.jsonl", "{\"id\":\"x\",\"body\":\"none\"}\n{\"id\":\"x\",\"body\":\"a marble\"}\n")
          .update(FileOptions.defaults().withTextFields(List.of("body")).withIdField("id"))
          .start();
      JsonNode match = records.search("'patterns':['marble']").ok().at("/matches/0");
      assertThat(match.get("record").asText()).isEqualTo("x");
      assertThat(match.at("/snippet/before").asText()).isEqualTo("a ");
      String where =
          "&recordNumber=" + match.get("recordNumber") + "&field=" + match.get("field").asText();
      assertThat(records.get(textOf(records.doc("r.jsonl")) + where).ok().get("text").asText())
          .isEqualTo("a marble");
    }
  }

  @Test
  void textComesFromTheIndexAndNeverFromTheDisk() throws Exception {
    served.write("unindexed.txt", "marble");
    String unindexed = served.doc("unindexed.txt");
    served.get(textOf(unindexed)).isError(404, "notFound", "the index has no text");
    served.get(textOf(served.doc("sub/../unindexed.txt"))).isError(404, "notFound", "no text");
    served
        .search("'patterns':['marble'],'paths':['" + unindexed + "']")
        .isError(400, "badRequest", "holds nothing");
    Files.delete(Path.of(unindexed));
  }

  private static String textOf(String doc) {
    return "/api/text?doc=" + URLEncoder.encode(doc, UTF_8);
  }

  @Test
  void theStatusSaysWhatTheIndexHolds() throws Exception {
    JsonNode status = served.get("/api/status").ok();
    assertThat(status.get("documents").asInt()).isEqualTo(4);
    assertThat(status.at("/roots/0").asText()).isEqualTo(served.files.toString());
    assertThat(status.get("watching").asBoolean()).isFalse();
    assertThat(status.at("/limits/maxQueries").asInt()).isEqualTo(64);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                     | must be a JSON object
          ['marble']                             | must be a JSON object
          {'patterns':['a']                      | not valid JSON at line 1
          {'patterns':['a',{'b':[                | not valid JSON
          {'patterns':['a']} {}                  | goes on after
          {'patterns':['a'],'k':0,'k':0}         | Duplicate field
          {}                                     | 'patterns' must be
          {'patterns':'a'}                       | 'patterns' must be an array
          {'patterns':['a',1]}                   | 'patterns' must be an array
          {'patterns':['']}                      | a pattern is empty
          {'pattern':'a'}                        | there is no field 'pattern'
          {'patterns':['a'],'a\\nb':null}        | there is no field 'a?b'
          {'patterns':['ab'],'k':2}              | too short for k = 2
          {'patterns':['ab'],'k':-1}             | outside the limit
          {'patterns':['ab'],'k':0.5}            | 'k' must be
          {'patterns':['ab'],'k':4294967297}     | 'k' must be
          {'patterns':['ab'],'k':'100%'}         | outside the limit
          {'patterns':['a'],'ignoreCase':'yes'}  | true or false
          {'patterns':['a'],'distance':'far'}    | one of levenshtein, damerau, hamming
          {'patterns':['x'],'bothStrands':true}  | not a nucleotide
          {'patterns':['a'],'globs':['[a']}      | [a
          {'patterns':['a'],'paths':['\\u0000']} | Nul character
          {'list':{}}                            | 'list' must be an array or a string
          {'list':[{'name':'abc','k':0.5}]}      | list: row 1 (line 1): k must be
          {'list':['abc','ox'],'k':2}            | row 2 (line 2): the pattern 'ox'
          {'patterns':['a'],'around':1001}       | from 0 to 1,000
          {'patterns':['a'],'pageSize':1001}     | from 1 to 1,000
          {'patterns':['a'],'best':100001}       | from 0 to 100,000
          {'patterns':['a'],'cursor':'AAAA'}     | not one that this server gave
          """)
  void aBadRequestIsToldWhatIsWrong(String body, String words) throws Exception {
    served.post("/api/search", body).isError(400, "badRequest", words);
  }

  @Test
  void otherMistakesAreJsonToo() throws Exception {
    served.get("/api/nothing").isError(404, "notFound", "/api/nothing");
    served.get("/nothing.js").isError(404, "notFound", "/nothing.js");
    served.get("/api/search").isError(405, "methodNotAllowed", "takes POST");
    served.post("/", "").isError(405, "methodNotAllowed", "takes GET");
    served.get("/api/text").isError(400, "badRequest", "'doc' must be");
    served.get("/api/text?doc=a&from=1").isError(400, "badRequest", "no field 'from'");
    served.get("/api/text?doc=a&end=1000001").isError(400, "badRequest", "to 1,000,000");
    assertThat(served.rawAnswer("nonsense\r\n\r\n"))
        .startsWith("HTTP/1.1 400")
        .contains("\"badRequest\"");
  }
}
