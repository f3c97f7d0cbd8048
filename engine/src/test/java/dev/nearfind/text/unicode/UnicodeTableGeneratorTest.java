package dev.nearfind.text.unicode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Checks that the Unicode resources are what their generator writes. */
class UnicodeTableGeneratorTest {
  @Test
  void reproducesEachResourceByteForByte() throws IOException {
    assumeTrue(UnicodeTableGenerator.jdkHasUnicode16(), "needs the Unicode data of Java 24 or 25");
    Map<String, String> tables = UnicodeTableGenerator.tables();
    assertThat(tables).containsKey("unicode.txt");
    for (Map.Entry<String, String> table : tables.entrySet()) {
      try (InputStream resource = UnicodeTables.class.getResourceAsStream(table.getKey())) {
        assertThat(resource).hasBinaryContent(table.getValue().getBytes(UTF_8));
      }
    }
  }
}
