package dev.nearfind.spark.bench;

import dev.nearfind.Query;
import java.io.IOException;
import java.util.Objects;

/** One way to do the benchmark's jobs. */
interface Contender {
  Answer scan(Query query) throws IOException;

  void index() throws IOException;

  Answer search(Query query) throws IOException;

  /** A count and a digest of matches, in their order. */
  record Answer(long matches, long digest) {
    static final Answer EMPTY = new Answer(0, 0);

    Answer plus(String document, String pattern, long start, int errors, String text) {
      int match = Objects.hash(document, pattern, start, errors, text);
      return new Answer(matches + 1, digest * 1_000_003 + match);
    }
  }
}
