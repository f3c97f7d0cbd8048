package dev.nearfind.match.edit;

import dev.nearfind.Alignment;
import dev.nearfind.Alignment.Edit;
import dev.nearfind.text.unicode.Folding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Aligns a pattern with the text of a match by Ukkonen's diagonal method: for each number of errors
 * it notes how far each diagonal of the table can be followed, so memory depends on the errors and
 * not on the length.
 */
public final class Aligner {
  private static final int NOWHERE = Integer.MIN_VALUE / 2;
  private static final List<Edit> ERRORS =
      List.of(Edit.REPLACED, Edit.SWAPPED, Edit.DELETED, Edit.INSERTED);

  private final int[] pattern;
  private final int[] text;
  private final ErrorModel model;
  private final CharacterClasses classes;

  /** {@code reach[e][e + d]} is the last row with e errors on diagonal d (column minus row). */
  private final List<int[]> reach = new ArrayList<>();

  private Aligner(int[] pattern, int[] text, ErrorModel model, CharacterClasses classes) {
    this.classes = classes;
    this.pattern = pattern;
    this.text = text;
    this.model = model;
  }

  /** Returns an alignment with the fewest errors. For Hamming distance the lengths must agree. */
  public static Alignment align(
      String pattern, String text, Folding folding, ErrorModel model, CharacterClasses classes) {
    int[] foldedPattern = pattern.codePoints().map(folding::fold).toArray();
    int[] foldedText = text.codePoints().map(folding::fold).toArray();
    return EditScript.of(
        new Aligner(foldedPattern, foldedText, model, classes).edits(), pattern, text);
  }

  private List<Edit> edits() {
    int goal = text.length - pattern.length;
    int errors = -1;
    do {
      int[] rows = new int[2 * ++errors + 1];
      for (int d = -errors; d <= errors; d++) {
        int row = errors == 0 ? 0 : rowAfter(bestError(errors, d), errors, d);
        while (row >= 0
            && row < pattern.length
            && row + d < text.length
            && classes.accepts(pattern[row], text[row + d])) {
          row++;
        }
        rows[errors + d] = row;
      }
      reach.add(rows);
    } while (reach(errors, goal) < pattern.length);
    return traceBack(errors, goal);
  }

  private List<Edit> traceBack(int allErrors, int goal) {
    List<Edit> edits = new ArrayList<>();
    int d = goal;
    for (int errors = allErrors; errors > 0; errors--) {
      Edit error = bestError(errors, d);
      edits.addAll(Collections.nCopies(reach(errors, d) - rowAfter(error, errors, d), Edit.KEPT));
      edits.add(error);
      d += error == Edit.DELETED ? 1 : error == Edit.INSERTED ? -1 : 0;
    }
    edits.addAll(Collections.nCopies(reach(0, 0), Edit.KEPT));
    return edits.reversed();
  }

  private int reach(int errors, int d) {
    return Math.abs(d) > errors ? NOWHERE : reach.get(errors)[errors + d];
  }

  private Edit bestError(int errors, int d) {
    Edit best = Edit.REPLACED;
    for (Edit error : ERRORS) {
      if (rowAfter(error, errors, d) > rowAfter(best, errors, d)) {
        best = error;
      }
    }
    return best;
  }

  /** Returns the row on diagonal d that is reached if {@code error} is the last of the errors. */
  private int rowAfter(Edit error, int errors, int d) {
    int row =
        switch (error) {
          case KEPT -> NOWHERE;
          case REPLACED -> reach(errors - 1, d) + 1;
          case SWAPPED -> swapsAt(reach(errors - 1, d), d) ? reach(errors - 1, d) + 2 : NOWHERE;
          case DELETED -> !model.allowsGaps() ? NOWHERE : reach(errors - 1, d + 1) + 1;
          case INSERTED -> !model.allowsGaps() ? NOWHERE : reach(errors - 1, d - 1);
        };
    return row < 0 || row > pattern.length || row + d > text.length ? NOWHERE : row;
  }

  private boolean swapsAt(int row, int d) {
    return model.allowsSwaps()
        && row >= 0
        && row + 1 < pattern.length
        && row + d + 1 < text.length
        && classes.accepts(pattern[row], text[row + d + 1])
        && classes.accepts(pattern[row + 1], text[row + d]);
  }
}
