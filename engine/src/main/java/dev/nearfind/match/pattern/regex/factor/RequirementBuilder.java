package dev.nearfind.match.pattern.regex.factor;

import dev.nearfind.match.edit.ErrorModel;
import dev.nearfind.match.form.TextForm;
import dev.nearfind.match.pattern.Requirement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Says what an index may ask of the matches of an expression. With no errors that is every string
 * among its factors. With errors it is each way to share them out: for {@code A.*B} and one error,
 * A exactly and B within one, or A within one and B exactly.
 */
public final class RequirementBuilder {
  /** About how many bytes of a string give an index one gram, and so bear one more error. */
  private static final int GRAM_BYTES = 3;

  /** The most ways to share out the errors. Weaker parts are left out to stay below that. */
  private static final int MAX_WAYS = 24;

  /** With no errors, further parts would rule out little more. */
  private static final int MAX_PARTS = 8;

  /** The most strings that the small classes in one stretch of a run are written out to. */
  private static final int MAX_EXACT_STRINGS = 12;

  private static final int MAX_INEXACT_STRINGS = 4;

  /**
   * Either some strings, of which a match holds one, or the branches of an alternation.
   *
   * @param strength the fewest errors with which nothing is left to ask of it
   */
  private record Part(List<byte[]> strings, int maxOffset, List<List<Part>> branches, int strength)
      implements Comparable<Part> {
    @Override
    public int compareTo(Part other) {
      return Integer.compare(other.strength, strength);
    }
  }

  private final TextForm form;
  private final ErrorModel model;
  private final int k;

  private RequirementBuilder(TextForm form, ErrorModel model, int k) {
    this.form = form;
    this.model = model;
    this.k = k;
  }

  /** Returns what every match with up to k errors holds. The factors are folded to the form. */
  public static Requirement of(List<Factor> factors, TextForm form, ErrorModel model, int k) {
    RequirementBuilder builder = new RequirementBuilder(form, model, k);
    Requirement requirement = builder.require(builder.partsOf(factors), k, MAX_WAYS);
    // An index explains what it was asked only if that is more than the pattern itself.
    return requirement instanceof Requirement.Literal
        ? new Requirement.AllOf(List.of(requirement))
        : requirement;
  }

  /** Returns the parts that an index can use, the strongest first. */
  private List<Part> partsOf(List<Factor> factors) {
    List<Part> parts = new ArrayList<>();
    for (Factor factor : factors) {
      if (factor instanceof Factor.Run run) {
        addStretches(run, parts);
      } else {
        addChoice((Factor.Choice) factor, parts);
      }
    }
    Collections.sort(parts);
    return parts.subList(0, Math.min(parts.size(), MAX_PARTS));
  }

  private void addChoice(Factor.Choice choice, List<Part> parts) {
    List<List<Part>> branches = new ArrayList<>();
    int weakest = Integer.MAX_VALUE;
    for (List<Factor> branch : choice.branches()) {
      branches.add(partsOf(branch));
      weakest = Math.min(weakest, strengthOf(branches.getLast()));
    }
    if (weakest > 0) {
      parts.add(new Part(List.of(), 0, branches, weakest));
    }
  }

  private static int strengthOf(List<Part> parts) {
    int sum = 0;
    for (Part part : parts) {
      sum += part.strength();
    }
    return sum;
  }

  private void addStretches(Factor.Run run, List<Part> parts) {
    int most = k == 0 ? MAX_EXACT_STRINGS : MAX_INEXACT_STRINGS;
    for (int from = 0, to = 0; from < run.length(); from = Math.max(from + 1, to)) {
      to = from;
      for (int strings = 1; to < run.length(); to++) {
        strings *= run.forms().get(to).length;
        if (strings == 0 || strings > most) {
          break;
        }
      }
      List<byte[]> strings = run.strings(from, to);
      int strength = Math.min(to - from, strings.getFirst().length / GRAM_BYTES);
      if (strength > 0) {
        long offset = (long) run.maxOffset() + from + model.maxShift(k);
        parts.add(
            new Part(strings, (int) Math.min(offset, Requirement.UNBOUNDED), List.of(), strength));
      }
    }
  }

  /** Returns what holds if some parts have so many errors between them. */
  private Requirement require(List<Part> parts, int errors, int maxWays) {
    int used = Math.min(1, parts.size());
    int ways = 1;
    // There are (errors + n - 1) choose (n - 1) ways to share the errors out among n parts.
    while (used < parts.size() && ways * (errors + used) / used <= maxWays) {
      ways = ways * (errors + used) / used;
      used++;
    }
    return share(parts.subList(0, used), errors, Math.max(1, maxWays / ways));
  }

  private Requirement share(List<Part> parts, int errors, int maxWays) {
    if (strengthOf(parts) <= errors) {
      return Requirement.NONE;
    }
    Part first = parts.getFirst();
    if (parts.size() == 1) {
      return require(first, errors, maxWays);
    }
    List<Requirement> ways = new ArrayList<>();
    for (int own = 0; own <= Math.min(errors, first.strength()); own++) {
      List<Requirement> both = new ArrayList<>();
      addConjuncts(require(first, own, maxWays), both);
      addConjuncts(share(parts.subList(1, parts.size()), errors - own, maxWays), both);
      ways.add(both.size() == 1 ? both.getFirst() : new Requirement.AllOf(both));
    }
    return anyOf(ways);
  }

  private static void addConjuncts(Requirement requirement, List<Requirement> all) {
    all.addAll(requirement instanceof Requirement.AllOf and ? and.parts() : List.of(requirement));
  }

  private Requirement require(Part part, int errors, int maxWays) {
    if (part.strength() <= errors) {
      return Requirement.NONE;
    }
    List<Requirement> alternatives = new ArrayList<>();
    for (byte[] string : part.strings()) {
      alternatives.add(
          new Requirement.Literal(string, 0, string.length, form, errors, model, part.maxOffset()));
    }
    for (List<Part> branch : part.branches()) {
      alternatives.add(require(branch, errors, maxWays));
    }
    return anyOf(alternatives);
  }

  private static Requirement anyOf(List<Requirement> alternatives) {
    return alternatives.size() == 1 ? alternatives.getFirst() : new Requirement.AnyOf(alternatives);
  }
}
