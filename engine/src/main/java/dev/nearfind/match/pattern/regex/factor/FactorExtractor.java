package dev.nearfind.match.pattern.regex.factor;

import dev.nearfind.text.regex.Regex;
import dev.nearfind.text.unicode.CodePointSet;
import dev.nearfind.text.unicode.Folding;
import java.util.ArrayList;
import java.util.List;

/** Lists the factors of an expression. They are in the order of the text, and do not overlap. */
public final class FactorExtractor {
  /** A set with more folded members than this is not worth listing. */
  static final int MAX_FORMS = 16;

  /** A set with more members than this is taken to have too many forms, without folding them. */
  private static final int MAX_MEMBERS_FOLDED = 512;

  /** More factors, or longer runs, would cost more to weigh than they could save. */
  private static final int MAX_FACTORS = 256;

  private static final int MAX_RUN = 1024;
  private static final int[] NO_FORMS = {};

  private final Folding folding;
  private final List<Factor> factors = new ArrayList<>();
  private final List<CodePointSet> run = new ArrayList<>();
  private long offset;
  private long runOffset;

  private FactorExtractor(Folding folding, long offset) {
    this.folding = folding;
    this.offset = offset;
  }

  /** Returns the factors of an expression, to be sought in text with some folding. */
  public static List<Factor> of(Regex regex, Folding folding) {
    return new FactorExtractor(folding, 0).extract(regex);
  }

  private List<Factor> extract(Regex regex) {
    add(regex);
    endRun();
    return factors;
  }

  private void add(Regex regex) {
    if (factors.size() >= MAX_FACTORS) {
      run.clear();
    } else if (regex instanceof Regex.OneOf one) {
      runOffset = run.isEmpty() ? offset : runOffset;
      run.add(one.set());
      offset++;
      if (run.size() == MAX_RUN) {
        endRun();
      }
    } else if (regex instanceof Regex.Repetition repetition) {
      addRepetition(repetition);
    } else if (regex instanceof Regex.Alternation) {
      addAlternation(regex);
    } else {
      for (Regex part : regex.parts()) {
        add(part);
      }
    }
  }

  private void addRepetition(Regex.Repetition repetition) {
    long before = offset;
    for (int i = 0; i < repetition.least(); i++) {
      add(repetition.body());
    }
    if (repetition.most() > repetition.least()) {
      endRun();
      offset = before + repetition.longest();
    }
  }

  private void addAlternation(Regex alternation) {
    endRun();
    if (alternation.shortest() > 0) {
      List<List<Factor>> branches = new ArrayList<>();
      for (Regex branch : alternation.parts()) {
        branches.add(new FactorExtractor(folding, offset).extract(branch));
      }
      factors.add(new Factor.Choice(branches));
    }
    offset += alternation.longest();
  }

  private void endRun() {
    if (run.isEmpty()) {
      return;
    }
    List<int[]> forms = new ArrayList<>();
    for (CodePointSet set : run) {
      forms.add(formsOf(set));
    }
    factors.add(
        new Factor.Run(List.copyOf(run), forms, (int) Math.min(runOffset, Regex.UNBOUNDED)));
    run.clear();
  }

  private int[] formsOf(CodePointSet set) {
    if (set.ranges() > MAX_MEMBERS_FOLDED || set.size() > MAX_MEMBERS_FOLDED) {
      return NO_FORMS;
    }
    CodePointSet.Builder builder = new CodePointSet.Builder();
    for (int c : set.members()) {
      builder.add(folding.fold(c), folding.fold(c));
    }
    CodePointSet folded = builder.build();
    return folded.size() > MAX_FORMS ? NO_FORMS : folded.members();
  }
}
