package dev.nearfind.match.pattern.literal.seed;

import java.util.List;

/** One pass over the text that finds the seeds of some targets. Thread-safe. */
interface SeedScanner {
  /** Hands a verifier every seed in a range of text that may be part of a match. */
  void scan(byte[] text, int from, int to, SeedVerifier verifier);

  /** Names each algorithm and what it seeks, for {@code --explain}. */
  List<String> describe();
}
