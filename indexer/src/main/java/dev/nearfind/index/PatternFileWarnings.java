package dev.nearfind.index;

import dev.nearfind.read.SourceReader;
import dev.nearfind.read.io.NoticeReporter;
import java.util.EnumMap;
import java.util.Map;

/** Notes the lines of a list that are taken as they are, but may not be what its author meant. */
final class PatternFileWarnings {
  /** A kind of doubtful line. Its words follow "the pattern on line 3". */
  private enum Doubt {
    PADDED("begins or ends with white space, which is kept"),
    UNDECODED("holds U+FFFD, the mark of bytes that could not be decoded; check the encoding"),
    CELLS("has a table's quotes or commas, which are kept; --list reads a table"),
    HEADER("is the header of a sequence, and is sought too; --list reads FASTA");

    final String words;

    Doubt(String words) {
      this.words = words;
    }
  }

  private final NoticeReporter report;
  private final boolean table;
  private final boolean sequences;
  private final Map<Doubt, Integer> firstLine = new EnumMap<>(Doubt.class);
  private final Map<Doubt, Integer> count = new EnumMap<>(Doubt.class);

  PatternFileWarnings(NoticeReporter report) {
    this.report = report;
    table = SourceReader.isTable(report.document());
    sequences = SourceReader.isSequences(report.document());
  }

  void see(String pattern, int line) {
    char first = pattern.charAt(0);
    char last = pattern.charAt(pattern.length() - 1);
    note(Doubt.PADDED, line, isSpace(first) || isSpace(last));
    note(Doubt.UNDECODED, line, pattern.indexOf(0xFFFD) >= 0);
    note(Doubt.CELLS, line, table && (first == '"' || pattern.indexOf(',') >= 0 || last == ';'));
    note(Doubt.HEADER, line, sequences && first == '>');
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private void note(Doubt doubt, int line, boolean holds) {
    if (holds) {
      firstLine.putIfAbsent(doubt, line);
      count.merge(doubt, 1, Integer::sum);
    }
  }

  /** Warns of each kind once. */
  void report() {
    for (Map.Entry<Doubt, Integer> seen : count.entrySet()) {
      Doubt doubt = seen.getKey();
      String others = seen.getValue() == 1 ? "" : ", like " + (seen.getValue() - 1) + " more,";
      report.warning("the pattern on line " + firstLine.get(doubt) + others + " " + doubt.words);
    }
    count.clear();
  }
}
