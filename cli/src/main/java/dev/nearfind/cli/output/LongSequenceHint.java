package dev.nearfind.cli.output;

import dev.nearfind.Line;
import dev.nearfind.cli.console.ProcessContext;
import java.io.IOException;

/**
 * Passes lines to a printer, and suggests {@code -o} or {@code --bed}, once, if a line is a very
 * long nucleotide sequence.
 */
final class LongSequenceHint implements ResultPrinter<Line> {
  /** Longer than a read or most genes, which a user may well want whole. */
  private static final int MIN_LINE_CHARS = 10_000;

  private static final int SAMPLE_CHARS = 1_000;
  private static final String NUCLEOTIDE_CODES = "ACGTURYKMSWBDHVNacgturykmswbdhvn";

  private final ResultPrinter<Line> printer;
  private final ProcessContext process;
  private boolean given;

  LongSequenceHint(ResultPrinter<Line> printer, ProcessContext process) {
    this.printer = printer;
    this.process = process;
  }

  @Override
  public void print(Line part) throws IOException {
    if (!given && isLongSequence(part.text())) {
      given = true;
      process.printMessage(
          "a whole sequence is one line, and is printed for its matches;"
              + " -o or --bed prints only the matches");
    }
    printer.print(part);
  }

  private static boolean isLongSequence(String text) {
    if (text.length() < MIN_LINE_CHARS) {
      return false;
    }
    char first = text.charAt(0);
    boolean varies = false;
    for (int i = 0; i < SAMPLE_CHARS; i++) {
      if (NUCLEOTIDE_CODES.indexOf(text.charAt(i)) < 0) {
        return false;
      }
      varies |= text.charAt(i) != first;
    }
    // A run of one letter is not a sequence, unless it is the Ns that start many chromosomes.
    return varies || first == 'N' || first == 'n';
  }

  @Override
  public void finish() throws IOException {
    printer.finish();
  }
}
