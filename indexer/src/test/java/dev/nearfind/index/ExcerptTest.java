package dev.nearfind.index;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.search.Excerpt;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.util.Random;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

class ExcerptTest {
  @Test
  void anyRangeCountsCodePointsAndKnowsItsPlace() throws IOException {
    Random random = new Random(1);
    int[] alphabet = "abcdefg é語😀\n".codePoints().toArray();
    int[] text = random.ints(9_000, 0, alphabet.length).map(i -> alphabet[i]).toArray();
    try (Directory directory = new ByteBuffersDirectory()) {
      try (Indexer indexer = Indexer.open(directory)) {
        indexer.put("doc", new String(text, 0, text.length));
        indexer.commit();
      }
      try (Searcher searcher = Searcher.open(directory)) {
        assertThat(searcher.text("other", 0, null, 0, 1)).isEmpty();
        long line = 1;
        long column = 1;
        for (int start = 0; start < text.length + 3; start++) {
          int end = start + random.nextInt(start % 50 == 0 ? 9_000 : 4);
          int from = Math.min(start, text.length);
          int to = Math.min(end, text.length);
          Excerpt excerpt = searcher.text("doc", 0, null, start, end).orElseThrow();
          assertThat(excerpt.text()).isEqualTo(new String(text, from, to - from));
          assertThat(
                  new long[] {
                    excerpt.codePointStart(),
                    excerpt.codePointEnd(),
                    excerpt.line(),
                    excerpt.column()
                  })
              .containsExactly(from, to, line, column);
          assertThat(excerpt.endsText()).isEqualTo(to == text.length);
          if (start < text.length) {
            line += text[start] == '\n' ? 1 : 0;
            column = text[start] == '\n' ? 1 : column + 1;
          }
        }
      }
    }
  }
}
