package dev.nearfind.match.pattern;

import dev.nearfind.match.edit.ErrorModel;
import dev.nearfind.match.form.TextForm;
import java.util.List;

/**
 * What the text of every match holds, as a tree of AND and OR. It says nothing of how an index
 * stores text, so any index can turn it into candidates.
 */
public sealed interface Requirement {
  /** Nothing is known, so all text has to be read. */
  Requirement NONE = new AllOf(List.of());

  /** The offset of a string that may stand any distance after the start of the match. */
  int UNBOUNDED = Integer.MAX_VALUE;

  /** Every one of the parts holds. */
  record AllOf(List<Requirement> parts) implements Requirement {}

  /** At least one of the parts holds. */
  record AnyOf(List<Requirement> parts) implements Requirement {}

  /**
   * A match holds a string, with up to k errors.
   *
   * @param bytes holds the string in the given form, from {@code from} up to {@code to}
   * @param maxOffset the most characters of that form between the start of the match and the
   *     string, or {@link #UNBOUNDED}
   */
  @SuppressWarnings("ArrayRecordComponent") // A view of the array, never compared.
  record Literal(
      byte[] bytes, int from, int to, TextForm form, int k, ErrorModel model, int maxOffset)
      implements Requirement {}

  /**
   * A match holds a {@linkplain Tokens word} that fits an entry of a lexicon.
   *
   * @param reach the most letters and digits from the start of the match to the end of the word
   */
  record Word(Lexicon lexicon, int id, int maxCost, int reach) implements Requirement {}

  /**
   * Where the matches can be that depend on another in the same document.
   *
   * @param condition what the match holds that they depend on
   * @param own what they hold themselves
   */
  record Dependent(Requirement condition, Requirement own) {}
}
