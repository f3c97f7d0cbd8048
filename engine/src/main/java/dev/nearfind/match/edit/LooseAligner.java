package dev.nearfind.match.edit;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Alignment;
import dev.nearfind.Alignment.Edit;
import dev.nearfind.Alignment.Step;
import dev.nearfind.text.unicode.Folding;
import dev.nearfind.text.unicode.LooseCharacters;
import dev.nearfind.util.collect.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Aligns the loose forms of a pattern and a match, and shares out their characters as they were
 * written among the steps.
 */
public final class LooseAligner {
  private LooseAligner() {}

  /** Returns an alignment with the number of errors that the match was found to have. */
  public static Alignment align(String pattern, String text, int errors, ErrorModel model) {
    String loosePattern = LooseCharacters.reduce(pattern);
    int[] looseText = LooseCharacters.reduce(text).codePoints().toArray();
    int[] kept = text.codePoints().map(LooseAligner::looseLength).filter(n -> n > 0).toArray();
    // A match may begin or end within what one character becomes, such as the "ss" of ß.
    for (int skipped = 0; skipped < kept[0]; skipped++) {
      for (int cut = 0; cut < kept[kept.length - 1]; cut++) {
        int length = looseText.length - skipped - cut;
        if (length <= 0 || (!model.allowsGaps() && length != countCharacters(loosePattern))) {
          continue;
        }
        String matched = new String(looseText, skipped, length);
        Alignment loose =
            Aligner.align(loosePattern, matched, Folding.NONE, model, CharacterClasses.LITERAL);
        if (countErrors(loose) == errors) {
          return asWritten(loose, pattern, text, skipped);
        }
      }
    }
    throw new IllegalArgumentException("the text is no match with " + errors + " errors");
  }

  /** Returns the alignment of the one of a pattern's word orders that is closest to a text. */
  public static Alignment alignClosest(List<String> orders, String text, ErrorModel model) {
    String looseText = LooseCharacters.reduce(text);
    Alignment closest = null;
    int fewest = Integer.MAX_VALUE;
    for (int i = 0; i < orders.size() && fewest > 0; i++) {
      String loosePattern = LooseCharacters.reduce(orders.get(i));
      Alignment loose =
          Aligner.align(loosePattern, looseText, Folding.NONE, model, CharacterClasses.LITERAL);
      if (countErrors(loose) < fewest) {
        fewest = countErrors(loose);
        closest = asWritten(loose, orders.get(i), text, 0);
      }
    }
    return requireNonNull(closest);
  }

  private static int looseLength(int c) {
    return LooseCharacters.countCharacters(Character.toString(c));
  }

  private static int countCharacters(String text) {
    return text.codePointCount(0, text.length());
  }

  private static int countErrors(Alignment alignment) {
    int errors = 0;
    for (Step step : alignment.steps()) {
      errors +=
          switch (step.edit()) {
            case KEPT -> 0;
            case SWAPPED -> 1;
            case DELETED -> countCharacters(step.pattern());
            case REPLACED, INSERTED -> countCharacters(step.text());
          };
    }
    return errors;
  }

  private static Alignment asWritten(Alignment loose, String pattern, String text, int skipped) {
    List<Step> steps = loose.steps();
    List<StringBuilder> patterns = shareOut(pattern, steps, Step::pattern, 0);
    List<StringBuilder> texts = shareOut(text, steps, Step::text, skipped);
    List<Step> written = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      if (!patterns.get(i).isEmpty() || !texts.get(i).isEmpty()) {
        written.add(
            new Step(steps.get(i).edit(), patterns.get(i).toString(), texts.get(i).toString()));
      }
    }
    return new EditScript(List.copyOf(written), loose.cigar());
  }

  /**
   * Returns each step's part of a string. A character that lies in several steps goes to one that
   * is an error, so that the error shows. A dropped one goes to a neighbour that is none, if it
   * can.
   *
   * @param side gives a step's part of the string's loose form
   * @param skipped how many characters of the loose form come before the first step
   */
  private static List<StringBuilder> shareOut(
      String string, List<Step> steps, Function<Step, String> side, int skipped) {
    List<StringBuilder> parts = new ArrayList<>();
    IntList stepOf = new IntList();
    for (Step step : steps) {
      for (int n = countCharacters(side.apply(step)); n > 0; n--) {
        stepOf.add(parts.size());
      }
      parts.add(new StringBuilder());
    }
    int next = -skipped;
    int owner = stepOf.get(0);
    for (int c : string.codePoints().toArray()) {
      int end = Math.min(stepOf.size(), next + looseLength(c));
      if (end > next) {
        owner = stepOf.get(Math.max(0, next));
        for (int at = Math.max(0, next); at < end && isKept(steps, owner); at++) {
          owner = stepOf.get(at);
        }
        next = end;
      } else if (next < stepOf.size()
          && !LooseCharacters.isDroppedMark(c)
          && !isKept(steps, owner)
          && isKept(steps, stepOf.get(next))) {
        owner = stepOf.get(next);
      }
      parts.get(owner).appendCodePoint(c);
    }
    return parts;
  }

  private static boolean isKept(List<Step> steps, int index) {
    return steps.get(index).edit() == Edit.KEPT;
  }
}
