package dev.nearfind.opensearch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Distance;
import dev.nearfind.Query;
import dev.nearfind.opensearch.LocalNode.Response;
import dev.nearfind.search.Finder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Uses the plugin's zip in a real node, through its REST API. */
class NodeIT {
  private static final String MAPPING =
      """
      {"settings": {"number_of_shards": 2, "number_of_replicas": 0},
       "mappings": {"properties": {
         "body": {"type": "nearfind"},
         "title": {"type": "text", "fields": {"near": {"type": "nearfind"}}},
         "parts": {"type": "nested", "properties": {"text": {"type": "nearfind"}, "plain": {"type": "text"}}},
         "shelf": {"type": "keyword"}}}}
      """;

  private static final List<String> STONES =
      List.of(
          "{'body': 'a marble floor', 'shelf': 'a', 'title': 'Old garble and old slate'}",
          "{'body': ['slate', null, 'a garble', '😀 marbel'], 'shelf': 'a'}",
          "{'body': 'MAR-\\r\\nBLE cafe\u0301', 'shelf': 'b'}",
          "{'body': ['mar', 'ble'], 'shelf': 'b', 'parts': [{'text': 'quartz'}, {'text': 'quarts'}]}",
          "{'shelf': 'b'}");

  private static final String MARBLE = "{'nearfind': {'body': {'patterns': ['marble'], 'k': 1}}}";

  private static LocalNode node;

  @BeforeAll
  static void startNode(@TempDir Path home) throws Exception {
    node = new LocalNode(home);
    node.start();
    index("stones", STONES);
  }

  @AfterAll
  static void stopNode() throws Exception {
    try (LocalNode stopped = node) {
      assertThat(stopped.log()).doesNotContain("#grams");
    }
  }

  /** Lets the JSON in these tests be written with single quotes. */
  private static String json(String text) {
    return text.replace('\'', '"');
  }

  private static void index(String name, List<String> documents) throws Exception {
    node.ok("PUT /" + name, MAPPING);
    StringBuilder bulk = new StringBuilder();
    for (int id = 0; id < documents.size(); id++) {
      bulk.append("{'index': {'_id': '")
          .append(id)
          .append("'}}\n")
          .append(documents.get(id))
          .append('\n');
    }
    node.ok("POST /" + name + "/_bulk?refresh", json(bulk.toString()));
  }

  private static Response search(String query, String more) throws Exception {
    return node.ok("POST /stones/_search", json("{'query': " + query + more + "}"));
  }

  private static List<Object> idsOf(String field, String options) throws Exception {
    return search("{'nearfind': {'" + field + "': {" + options + "}}}", "").at("hits.hits._id");
  }

  private static String refusalOf(String query) throws Exception {
    Response response = node.send("POST /stones/_search", json("{'query': " + query + "}"));
    assertThat(response.status()).as(response.body()).isEqualTo(400);
    return response.at("error.root_cause.reason").getFirst().toString();
  }

  @Test
  void findsWhatFinderFindsOnTwoShardsBeforeAndAfterARestart() throws Exception {
    Random random = new Random(1);
    List<String> texts = Stream.generate(() -> randomText(random, 60)).limit(400).toList();
    index("random", texts.stream().map(text -> "{'body': '" + text + "'}").toList());
    compareWithFinder(texts, 0);
    int deleted = 20;
    for (int id = 0; id < deleted; id++) {
      node.ok("DELETE /random/_doc/" + id, "");
    }
    node.stop();
    node.start();
    compareWithFinder(texts, deleted);
  }

  private static String randomText(Random random, int length) {
    return random
        .ints(length, 0, 8)
        .mapToObj(i -> "abcdAé -".substring(i, i + 1))
        .collect(Collectors.joining());
  }

  private static void compareWithFinder(List<String> texts, int deleted) throws Exception {
    Map<String, UnaryOperator<Query>> options =
        Map.of(
            "'k': 0",
            query -> query,
            "'k': 2, 'distance': 'damerau'",
            query -> query.withMaxErrors(2).withDistance(Distance.DAMERAU),
            "'k': '20%', 'ignoreCase': true, 'ignoreAccents': true",
            query -> query.withMaxErrorPercent(20).ignoringCase().ignoringAccents(),
            "'names': true, 'minScore': 50",
            query -> query.matchingNames().withMinScore(50),
            "'k': 1, 'near': ['dd'], 'within': 9",
            query -> query.withMaxErrors(1).near("dd").within(9),
            "'anyOrder': true, 'not': ['ddd']",
            query -> query.matchingInAnyOrder().andNot("ddd"));
    Random random = new Random(2);
    int found = 0;
    for (String fields : new TreeSet<>(options.keySet())) {
      for (int round = 0; round < 5; round++) {
        String pattern = texts.get(random.nextInt(texts.size())).substring(10, 18 + round);
        Finder finder = Finder.of(options.get(fields).apply(Query.of(pattern)));
        List<String> expected =
            IntStream.range(deleted, texts.size())
                .filter(id -> finder.matches(texts.get(id)))
                .mapToObj(Integer::toString)
                .toList();
        Response response =
            node.ok(
                "POST /random/_search",
                json(
                    "{'size': 1000, 'query': {'nearfind': {'body': {'patterns': ['"
                        + pattern
                        + "'], "
                        + fields
                        + "}}}}"));
        assertThat(response.at("_shards.successful")).containsExactly(2);
        assertThat(response.at("hits.hits._id"))
            .as(pattern + fields)
            .containsExactlyInAnyOrderElementsOf(expected);
        found += expected.size();
      }
    }
    assertThat(found).isGreaterThan(20);
  }

  @Test
  void scoresByErrorsAndCombinesWithFiltersAndAggregations() throws Exception {
    assertThat(search(MARBLE, "").at("hits.hits._score")).containsExactly(1.0, 0.5);
    String loose = "{'nearfind': {'body': {'patterns': ['marble'], 'k': 1, 'loose': true}}}";
    Response counted =
        search(loose, ", 'size': 0, 'aggs': {'shelves': {'terms': {'field': 'shelf'}}}");
    assertThat(counted.at("aggregations.shelves.buckets.doc_count")).containsExactly(2, 1);
    assertThat(
            search("{'bool': {'filter': [" + loose + ", {'term': {'shelf': 'b'}}]}}", "")
                .at("hits.hits._id"))
        .containsExactly("2");
    assertThat(search("{'bool': {'must_not': " + loose + "}}", "").at("hits.hits._id"))
        .containsExactlyInAnyOrder("3", "4");
    assertThat(
            search("{'match_all': {}}", ", 'aggs': {'near': {'filter': " + MARBLE + "}}")
                .at("aggregations.near.doc_count"))
        .containsExactly(2);
  }

  @Test
  void highlightsAMatchWholeWhereAFragmentWouldEndInsideIt() throws Exception {
    String filler = "Nothing is here. ".repeat(20);
    index(
        "sentences",
        List.of("{'body': '" + filler + "Paid to J. Quill. Feather and sons. " + filler + "'}"));
    String query =
        "{'query': {'nearfind': {'body': {'patterns': ['J Quillfeather'], 'loose': true}}}, 'highlight': {'fields': {'body': {'fragment_size': 10}}}}";
    assertThat(node.ok("POST /sentences/_search", json(query)).at("hits.hits.highlight.body"))
        .singleElement()
        .asString()
        .contains("<em>J. Quill. Feather</em>")
        .hasSizeLessThan(100);
  }

  @Test
  void takesAListABoostAndANameAndExplainsTheMatch() throws Exception {
    Response response =
        search(
            "{'nearfind': {'body': {'list': [{'id': 'W7', 'name': 'flour', 'k': 1}, {'id': 'W8', 'name': 'slat3'}], 'boost': 4, '_name': 'n'}}}",
            ", 'explain': true");
    assertThat(response.at("hits.hits._score")).containsExactly(2.0);
    assertThat(response.at("hits.hits.matched_queries")).containsExactly("n");
    assertThat(response.body()).contains("body has 'floor' at 9-14 for 'flour' (id 'W7')");
    assertThat(
            idsOf(
                "body",
                "'list': 'who,code\\nfloor;slate,1\\n', 'listPattern': ['who'], 'listSeparator': ';'"))
        .containsExactlyInAnyOrder("0", "1");
    assertThat(idsOf("body", "'list': ['floor', 'slate'], 'k': 1.0, 'loose': null"))
        .containsExactlyInAnyOrder("0", "1");
  }

  @Test
  void findsScoresAndHighlightsANameInAnotherSpelling() throws Exception {
    index(
        "people",
        List.of(
            "{'body': 'Paid to Quilfeather, Otoline today.'}",
            "{'body': 'Ottoline Quillfeather'}",
            "{'body': 'Ottoline Smith'}"));
    Response response =
        node.ok(
            "POST /people/_search",
            json(
                "{'query': {'nearfind': {'body': {'patterns': ['Ottoline Quillfeather'], 'names': true}}}, 'highlight': {'fields': {'body': {}}}}"));
    assertThat(response.at("hits.hits.highlight.body"))
        .containsExactly(
            "<em>Ottoline Quillfeather</em>", "Paid to <em>Quilfeather, Otoline</em> today.");
  }

  @Test
  void findsAndHighlightsAnExpressionWithErrors() throws Exception {
    String query =
        "{'nearfind': {'body': {'patterns': ['[gm]arble? fl[ao]+t'], 'regex': true, 'k': 1}}}";
    assertThat(
            search(query, ", 'highlight': {'fields': {'body': {}}}").at("hits.hits.highlight.body"))
        .containsExactly("a <em>marble floor</em>");
  }

  @Test
  void textAndPatternsAreComparedInOneForm() throws Exception {
    assertThat(idsOf("body", "'patterns': ['caf\u00e9']")).containsExactly("2");
    assertThat(idsOf("body", "'patterns': ['-\\r\\nBLE cafe\u0301']")).containsExactly("2");
  }

  @Test
  void searchesMultiFieldsNestedFieldsAndFieldsOfOtherTypes() throws Exception {
    assertThat(idsOf("title.near", "'patterns': ['marble'], 'k': 1")).containsExactly("0");
    assertThat(idsOf("title", "'patterns': ['marble'], 'k': 1")).containsExactly("0");
    assertThat(idsOf("shelf", "'patterns': ['a']")).containsExactlyInAnyOrder("0", "1");
    assertThat(idsOf("unmapped", "'patterns': ['a']")).isEmpty();
    String nested =
        "{'nested': {'path': 'parts', 'query': {'nearfind': {'parts.text': {'patterns': ['rtz']}}}, 'inner_hits': {'highlight': {'fields': {'parts.text': {}}}}}}";
    assertThat(search(nested, "").body()).contains("qua<em>rtz</em>").doesNotContain("quart<em>");
    assertThat(
            refusalOf(
                "{'nested': {'path': 'parts', 'query': {'nearfind': {'parts.plain': {'patterns': ['a']}}}}}"))
        .contains("needs the type [nearfind]");
  }

  @Test
  void theFieldDoesNotDisturbOtherRequests() throws Exception {
    assertThat(search("{'query_string': {'query': 'slate'}}", "").at("hits.hits._id"))
        .containsExactly("0");
    assertThat(search("{'exists': {'field': 'body'}}", ", 'fields': ['*']").at("hits.hits._id"))
        .hasSize(4);
    assertThat(refusalOf("{'match': {'body': 'slate'}}"))
        .contains("only the [nearfind] and [exists] queries");
    node.ok(
        "PUT /stones/_mapping",
        json("{'properties': {'body': {'type': 'nearfind', 'meta': {'a': 'b'}}}}"));
    assertThat(node.ok("GET /stones/_mapping", "").body()).doesNotContain("grams");
    node.ok("GET /stones/_field_caps?fields=*", "");
    node.ok("GET /stones/_mapping/field/*", "");
  }

  @Test
  void highlightsEveryValueBesideTheTermsOfOtherClauses() throws Exception {
    assertThat(
            search(MARBLE, ", 'highlight': {'fields': {'body': {}}}")
                .at("hits.hits.highlight.body"))
        .containsExactly("a <em>marble</em> floor", "a <em>garble</em>", "😀 <em>marbe</em>l");
    String both =
        "{'bool': {'must': [{'match_phrase': {'title': 'and old slate'}}, {'nearfind': {'title': {'patterns': ['Old g', 'lat']}}}]}}";
    assertThat(
            search(
                    both,
                    ", 'highlight': {'fields': {'title': {}}, 'pre_tags': ['['], 'post_tags': [']']}")
                .at("hits.hits.highlight.title"))
        .containsExactly("[Old g]arble [and] [old] [slate]");
    String together =
        "{'nearfind': {'body': {'patterns': ['slate', 'garble'], 'all': true, 'wholeDocuments': true}}}";
    assertThat(
            search(together, ", 'highlight': {'fields': {'body': {}}}")
                .at("hits.hits.highlight.body"))
        .containsExactly("<em>slate</em>", "a <em>garble</em>");
    String accents = "{'nearfind': {'body': {'patterns': ['marblecafe'], 'loose': true}}}";
    assertThat(
            search(
                    "{'match_all': {}}",
                    ", 'highlight': {'fields': {'body': {'highlight_query': " + accents + "}}}")
                .at("hits.hits.highlight.body"))
        .containsExactly("<em>MAR-\nBLE caf\u00e9</em>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'body': {'patterns': ['ab'], 'k': 2}} | 'ab'
      {'body': {'patterns': ['ab'], 'k': 'x'}} | 'k' must be a number up to the limit
      {'body': {'patterns': ['ab'], 'lose': true}} | there is no field 'lose'; the fields are
      {'body': {'patterns': ['ab'], 'loose': 1}} | 'loose' must be true or false
      {'body': {'patterns': ['ac'], 'loose': true, 'iupac': true}} | cannot be combined
      {'body': {'patterns': ['ab', null]}} | 'patterns' must be an array of strings
      {'body': {'patterns': ['{}'], 'k': 2}} | '{}'
      {'body': {'patterns': ['a(b'], 'regex': true}} | 'a(b'
      {'body': {}} | 'patterns' must be an array of at least one string
      {'body': {'list': [{'x': 'a', 'y': 'b'}]}} | list:
      {'body': {'list': ['abc', 'a'], 'k': 1}} | line 2
      {'body': {'list': ['abc', '--'], 'loose': true}} | list
      {'body': {'patterns': ['ab'], 'boost': -1}} | negative [boost]
      {'body': {'patterns': [[[[[[[[[[1]]]]]]]]]]}} | nested deeper
      {'field': 'body', 'patterns': ['ab']} | it takes one field and its options
      {} | it takes one field and its options
      """)
  void aBadQueryIsRefusedWithItsCause(String query, String cause) throws Exception {
    assertThat(refusalOf("{'nearfind': " + query + "}")).startsWith("[nearfind] ").contains(cause);
  }

  private static String listQuery(int first, int count, String options) {
    return IntStream.range(first, first + count)
        .mapToObj(i -> String.format(Locale.ROOT, "'name %010d'", 7919L * i))
        .collect(
            Collectors.joining(",", "{'nearfind': {'body': {" + options + "'patterns': [", "]}}}"));
  }

  @Test
  void aQueryPastTheLimitIsRefusedAndOneAtTheLimitRuns() throws Exception {
    String limit = "larger than the limit of 500,000";
    search(listQuery(0, 20_000, "'k': 3, "), ", 'highlight': {'fields': {'body': {}}}");
    assertThat(refusalOf(listQuery(0, 20_001, ""))).contains(limit, "nearfind.max_query_size");
    String expression = "{'nearfind': {'body': {'regex': true, 'k': 2, 'patterns': [LIST]}}}";
    List<String> large = IntStream.range(0, 6).mapToObj(i -> "'a(.{300}){300}" + i + "'").toList();
    search(expression.replace("LIST", String.join(",", large.subList(0, 5))), "");
    assertThat(refusalOf(expression.replace("LIST", String.join(",", large)))).contains(limit);
    assertThat(refusalOf(listQuery(0, 300_000, ""))).contains(limit);
    assertThat(
            refusalOf(
                "{'bool': {'should': ["
                    + listQuery(0, 15_000, "")
                    + ","
                    + listQuery(15_000, 15_000, "")
                    + "]}}"))
        .contains(limit);
    assertThat(
            refusalOf(
                "{'nearfind': {'body': {'anyOrder': true, 'patterns': ['"
                    + "ab ".repeat(20_000)
                    + "']}}}"))
        .contains(limit);
  }

  /** Counting errors at every place of all this text would take minutes. */
  @ParameterizedTest
  @ValueSource(strings = {"none", "all"})
  void aTimeoutCutsTheSearchShortAndSaysSo(String concurrency) throws Exception {
    Random random = new Random(3);
    String name = "long-" + concurrency;
    index(name, List.of("{'body': '" + randomText(random, 1_000_000) + "'}"));
    node.ok(
        "PUT /" + name + "/_settings",
        json("{'index.search.concurrent_segment_search.mode': '" + concurrency + "'}"));
    String patterns =
        Stream.generate(() -> "'" + randomText(random, 400) + "'")
            .limit(1_000)
            .collect(Collectors.joining(","));
    Response response =
        node.ok(
            "POST /" + name + "/_search",
            json(
                "{'timeout': '1s', 'query': {'nearfind': {'body': {'k': 150, 'patterns': ["
                    + patterns
                    + "]}}}}"));
    assertThat(response.at("timed_out")).containsExactly(true);
  }

  @Test
  void theManualsExampleGivesWhatItSays() throws Exception {
    String page = Files.readString(Path.of("../docs/lucene.md"));
    String last = "";
    for (String request : page.split("```http\n", 2)[1].split("```", 2)[0].split("\n\n", -1)) {
      String[] lineAndBody = request.split("\n", 2);
      last = node.ok(lineAndBody[0], lineAndBody[1]).body();
    }
    assertThat(page).contains("```json\n" + last + "\n```");
  }
}
