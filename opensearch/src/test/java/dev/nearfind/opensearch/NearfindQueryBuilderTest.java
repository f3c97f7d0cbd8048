package dev.nearfind.opensearch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.opensearch.common.io.stream.BytesStreamOutput;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.xcontent.DeprecationHandler;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.XContentParser;

class NearfindQueryBuilderTest {
  private static final QueryLimit LIMIT = new QueryLimit(1_000);

  private static final String QUERY =
      """
      {"nearfind": {"body": {"k": "20%", "list": [{"id": 7, "name": "marble", "k": 1}], "not": ["slate"],
        "loose": true, "boost": 2, "_name": "stones"}}}
      """;

  private static NearfindQueryBuilder parse(String json) throws IOException {
    try (XContentParser parser =
        JsonXContent.jsonXContent.createParser(
            NamedXContentRegistry.EMPTY, DeprecationHandler.THROW_UNSUPPORTED_OPERATION, json)) {
      for (int token = 0; token < 3; token++) {
        parser.nextToken();
      }
      return NearfindQueryBuilder.parse(parser, LIMIT);
    }
  }

  /** A search on one node never sends its query, so the node's tests do not cover this. */
  @Test
  void survivesTheWayToAnotherNode() throws IOException {
    BytesStreamOutput out = new BytesStreamOutput();
    parse(QUERY).writeTo(out);
    assertThat(new NearfindQueryBuilder(out.bytes().streamInput(), LIMIT))
        .isEqualTo(parse(QUERY))
        .hasSameHashCodeAs(parse(QUERY))
        .isNotEqualTo(parse(QUERY.replace("20%", "30%")));
  }

  @Test
  void printsJsonThatItReadsBack() throws IOException {
    assertThat(parse(parse(QUERY).toString())).isEqualTo(parse(QUERY));
  }
}
