package dev.nearfind.index;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.nearfind.files.Notice;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternFileTest {
  private final List<Notice> notices = new ArrayList<>();

  private PatternFile of(byte[] content) {
    return PatternFile.of(new ByteArrayInputStream(content), "p", null, notices::add);
  }

  private static List<String> all(PatternFile file) {
    List<String> patterns = new ArrayList<>();
    file.forEach(patterns::add);
    return patterns;
  }

  @Test
  void patternsAreReadAsDocumentsAreAndKnowTheirLines() {
    PatternFile file = of("\r\ncafe\u0301\r\n \r\n\r\nfig\r\nplum".getBytes(UTF_16));
    assertThat(all(file)).containsExactly("café", "fig", "plum");
    assertThat(IntStream.range(0, 3).mapToLong(file::lineOf)).containsExactly(2L, 5L, 6L);
    assertThat(notices).isEmpty();
    assertThat(all(of("a\rb\r".getBytes(UTF_8)))).containsExactly("a", "b");
  }

  @Test
  void whiteSpaceIsKeptWithOneWarning() {
    assertThat(all(of("a\n b\nc\u00A0\n".getBytes(UTF_8)))).containsExactly("a", " b", "c\u00A0");
    assertThat(notices)
        .singleElement()
        .asString()
        .contains("p: the pattern on line 2, like 1 more, begins or ends");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "p.CSV | \"Smith, John\" | quotes or commas",
        "p.csv | García, | quotes or commas",
        "p.fa | >27F | header of a sequence",
        "p.txt | caf\uFFFD | U+FFFD"
      })
  void aLineThatLooksLikeAMistakeIsKeptWithAWarning(String name, String line, String words) {
    byte[] content = ("fig\n" + line).getBytes(UTF_8);
    assertThat(all(PatternFile.of(new ByteArrayInputStream(content), name, null, notices::add)))
        .containsExactly("fig", line);
    assertThat(notices).singleElement().asString().contains("line 2", words);
  }

  @Test
  void aTextListMayHoldQuotesCommasAndAngles() {
    assertThat(all(of("\"Smith, John\"\n>=\nPK".getBytes(UTF_8)))).hasSize(3);
    assertThat(notices).isEmpty();
  }

  @Test
  void aWorkbookOrACompressedListIsRefused() {
    for (byte[] start :
        List.of(new byte[] {'P', 'K', 3, 4, 20}, new byte[] {0x1F, (byte) 0x8B, 8, 0})) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> all(of(start)))
          .withMessageContainingAll("p: ", "plain text");
    }
  }

  @Test
  void anEncodingIsGuessedUnlessItIsGiven(@TempDir Path folder) throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    Path path = Files.writeString(folder.resolve("p"), "дождь\nулица\n", cyrillic);
    for (Charset given : Arrays.asList(cyrillic, null)) {
      try (PatternFile file = PatternFile.open(path, given, notices::add)) {
        assertThat(all(file)).containsExactly("дождь", "улица");
      }
    }
    assertThat(notices).singleElement().asString().contains("windows-1251");
  }

  @Test
  void theLimitCountsCharacters() {
    String longest = "😀".repeat(65_536);
    assertThat(all(of(longest.getBytes(UTF_8)))).containsExactly(longest);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> all(of(("a\n" + longest + "x").getBytes(UTF_8))))
        .withMessageContainingAll("p: line 2", "65,536");
  }

  @Test
  void anEndlessLineIsRefusedAndEarlierOnesComeFirst() {
    InputStream endless =
        new ByteArrayInputStream("fig\n".getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            Arrays.fill(into, offset, offset + length, (byte) 'x');
            return available() > 0 ? super.read(into, offset, length) : length;
          }
        };
    var patterns = PatternFile.of(endless, "p", null, notices::add).iterator();
    assertThat(patterns.next()).isEqualTo("fig");
    assertThatIllegalArgumentException().isThrownBy(patterns::next);
  }

  @Test
  void aTypedPatternIsNormalised() {
    assertThat(PatternFile.normalize("cafe\u0301\r\nau\rlait")).isEqualTo("café\nau\rlait");
  }
}
