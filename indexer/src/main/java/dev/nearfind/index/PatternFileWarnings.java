package dev.nearfind.index;

import dev.nearfind.option.TypedText;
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
    NO_BREAK_SPACE("holds a no-break space, which matches a plain space only if matching is loose"),
    QUOTED("ends a quoted cell of several lines, whose quotes are kept; --list reads a table"),
    RTF("is the source of an RTF file, and so is the rest; save it as plain text"),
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

  private boolean isInQuotes;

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
    note(Mistake.NO_BREAK_SPACE, line, TypedText.hasInnerNoBreakSpace(pattern));
    // A cell of several lines opens its quotes on one line, and closes them on a later one.
    boolean hasOddQuotes =
        (first == '"' || last == '"') && pattern.chars().filter(c -> c == '"').count() % 2 == 1;
    note(Mistake.QUOTED, line, !table && hasOddQuotes && last == '"' && isInQuotes);
    isInQuotes = hasOddQuotes ? first == '"' && !isInQuotes : isInQuotes;
    note(Mistake.RTF, line, line == 1 && pattern.startsWith("{\\rtf"));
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
