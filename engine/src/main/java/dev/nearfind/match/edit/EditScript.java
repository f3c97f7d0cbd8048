package dev.nearfind.match.edit;

import dev.nearfind.Alignment;
import java.util.ArrayList;
import java.util.List;

/** An alignment, as runs of edits. */
record EditScript(List<Step> steps, String cigar) implements Alignment {
  /** Joins single edits into runs, and gives each its share of the pattern and the text. */
  static EditScript of(List<Edit> edits, String pattern, String text) {
    List<Step> steps = new ArrayList<>();
    int p = 0;
    int t = 0;
    for (int first = 0, next; first < edits.size(); first = next) {
      Edit edit = edits.get(first);
      next = first + 1;
      while (edit != Edit.SWAPPED && next < edits.size() && edits.get(next) == edit) {
        next++;
      }
      int count = edit == Edit.SWAPPED ? 2 : next - first;
      int patternEnd = edit == Edit.INSERTED ? p : pattern.offsetByCodePoints(p, count);
      int textEnd = edit == Edit.DELETED ? t : text.offsetByCodePoints(t, count);
      steps.add(new Step(edit, pattern.substring(p, patternEnd), text.substring(t, textEnd)));
      p = patternEnd;
      t = textEnd;
    }
    return new EditScript(List.copyOf(steps), cigarOf(steps));
  }

  private static String cigarOf(List<Step> steps) {
    StringBuilder cigar = new StringBuilder();
    int count = 0;
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      String run = step.edit() == Edit.DELETED ? step.pattern() : step.text();
      count += run.codePointCount(0, run.length());
      if (i + 1 == steps.size() || letter(steps.get(i + 1)) != letter(step)) {
        cigar.append(count).append(letter(step));
        count = 0;
      }
    }
    return cigar.toString();
  }

  private static char letter(Step step) {
    return switch (step.edit()) {
      case KEPT -> '=';
      case REPLACED, SWAPPED -> 'X';
      case INSERTED -> 'D';
      case DELETED -> 'I';
    };
  }

  @Override
  public String toString() {
    return cigar();
  }
}
