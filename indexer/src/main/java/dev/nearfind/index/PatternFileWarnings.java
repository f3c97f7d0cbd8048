package dev.nearfind.index;

import dev.nearfind.read.SourceReader;
import dev.nearfind.read.io.NoticeReporter;
import java.util.EnumMap;
import java.util.Map;

/**
 * Warns of lines in a file of patterns that are probably mistakes. They are still used as they are.
 */
final class PatternFileWarnings {
  /** A kind of likely mistake. Its description follows "the pattern on line 3". */
  private enum Mistake {
    PADDED("begins or ends with white space, which is kept"),
    UNDECODED("holds U+FFFD, the mark of bytes that could not be decoded; check the encoding"),
    CELLS("has a table's quotes or commas, which are kept; --list reads a table"),
    HEADER("is the header of a sequence, and is sought too; --list reads FASTA");

    final String description;

    Mistake(String description) {
      this.description = description;
    }
  }

  private final NoticeReporter report;
  private final boolean table;
  private final boolean sequences;
  private final Map<Mistake, Integer> firstLine = new EnumMap<>(Mistake.class);
  private final Map<Mistake, Integer> count = new EnumMap<>(Mistake.class);

  PatternFileWarnings(NoticeReporter report) {
    this.report = report;
    table = SourceReader.isTable(report.document());
    sequences = SourceReader.isSequences(report.document());
  }

  void check(String pattern, int line) {
    char first = pattern.charAt(0);
    char last = pattern.charAt(pattern.length() - 1);
    note(Mistake.PADDED, line, isSpace(first) || isSpace(last));
    note(Mistake.UNDECODED, line, pattern.indexOf(0xFFFD) >= 0);
    note(Mistake.CELLS, line, table && (first == '"' || pattern.indexOf(',') >= 0 || last == ';'));
    note(Mistake.HEADER, line, sequences && first == '>');
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private void note(Mistake mistake, int line, boolean holds) {
    if (holds) {
      firstLine.putIfAbsent(mistake, line);
      count.merge(mistake, 1, Integer::sum);
    }
  }

  /** Warns of each kind once. */
  void report() {
    for (Map.Entry<Mistake, Integer> seen : count.entrySet()) {
      Mistake mistake = seen.getKey();
      String others = seen.getValue() == 1 ? "" : ", like " + (seen.getValue() - 1) + " more,";
      report.warning(
          "the pattern on line " + firstLine.get(mistake) + others + " " + mistake.description);
    }
    count.clear();
  }
}
