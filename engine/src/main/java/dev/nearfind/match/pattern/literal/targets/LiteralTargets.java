package dev.nearfind.match.pattern.literal.targets;

import dev.nearfind.Alignment;
import dev.nearfind.Query;
import dev.nearfind.Strand;
import dev.nearfind.match.edit.CharacterClasses;
import dev.nearfind.match.edit.ErrorModel;
import dev.nearfind.match.form.ComparedText;
import dev.nearfind.match.form.TextForm;
import dev.nearfind.match.form.WordOrders;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.text.LineBreaks;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.FoldableCharacters;
import dev.nearfind.text.unicode.Nucleotides;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/**
 * The strings that are sought for literal patterns, in the form that the query compares: every
 * pattern, followed by its reverse complement or by the other orders of its words if those are
 * sought, and after those the excluded patterns.
 */
public final class LiteralTargets implements Targets {
  private final Query query;
  private final TextForm form;
  private final ErrorModel errorModel;
  private final FoldableCharacters foldable;
  private final CharacterClasses classes;
  private final int strands;
  private final PackedByteStrings strings = new PackedByteStrings();
  private final IntList lengths = new IntList();
  private final BitSet holdingBreaks = new BitSet();
  private final int reported;

  private final boolean anyOrder;
  private final int longestFlank;

  /** For each excluded target, the index of its pattern among the excluded ones. */
  private final IntList excludedPatterns = new IntList();

  /** The index of each reported target's pattern, or null if that follows from the strands. */
  private final @Nullable IntList reportedPatterns;

  private int longestMatch;
  private boolean approximate;

  /**
   * Makes the targets of a query.
   *
   * @param patterns the indexes of the patterns that are literals, in order; null if all of them
   *     are
   */
  public LiteralTargets(Query query, int @Nullable [] patterns) {
    this.query = query;
    form = TextForm.of(query);
    errorModel = ErrorModel.of(query.distance());
    anyOrder = query.matchesInAnyOrder();
    longestFlank =
        Math.max(countCharacters(query.precedingText()), countCharacters(query.followingText()));
    classes =
        query.matchesIupacCodes() ? CharacterClasses.nucleotideCodes() : CharacterClasses.LITERAL;
    strands = query.matchesBothStrands() ? 2 : 1;
    // Flanks and the members of a class are compared too, so with those every character is folded.
    boolean onlyTargetsCompared =
        classes.areLiteral() && query.precedingText().isEmpty() && query.followingText().isEmpty();
    foldable = form.foldable(onlyTargetsCompared ? strings : null);
    reportedPatterns = anyOrder || patterns != null ? new IntList() : null;
    for (int i = 0; i < (patterns == null ? query.patterns().size() : patterns.length); i++) {
      int index = patterns == null ? i : patterns[i];
      // Beside names, the literals that are reported are identifiers, which keep their order.
      addForms(
          query.patterns().get(index), query.maxErrors(index), anyOrder && !query.matchesNames());
      while (reportedPatterns != null && reportedPatterns.size() < size()) {
        reportedPatterns.add(index);
      }
    }
    reported = size();
    List<String> excluded = Targets.excludedPatternsOf(query);
    for (int index = 0; index < excluded.size(); index++) {
      addForms(excluded.get(index), 0, anyOrder);
      while (reported + excludedPatterns.size() < size()) {
        excludedPatterns.add(index);
      }
    }
  }

  private void addForms(String pattern, int k, boolean inAnyOrder) {
    if (inAnyOrder) {
      addOrders(WordOrders.of(pattern), k);
      return;
    }
    add(form.convert(pattern), k);
    if (strands == 2 && Nucleotides.isSequence(pattern)) {
      add(form.convert(Nucleotides.reverseComplement(pattern)), k);
    }
  }

  private void addOrders(WordOrders orders, int k) {
    int first = size();
    for (int order = 0; order < orders.size(); order++) {
      byte[] utf8 = orders.get(order);
      int earlier = first;
      while (earlier < size() && !strings.occursAt(earlier, utf8, 0, utf8.length)) {
        earlier++;
      }
      if (earlier == size()) {
        add(utf8, k);
      }
    }
  }

  private void add(byte[] utf8, int k) {
    int target = strings.add(utf8, 0, utf8.length);
    lengths.add(Utf8.countCharacters(utf8, 0, utf8.length));
    if (LineBreaks.firstBreak(utf8, 0, utf8.length) >= 0) {
      holdingBreaks.set(target);
    }
    approximate |= k > 0;
    longestMatch = Math.max(longestMatch, errorModel.longestMatch(characters(target), k));
  }

  private int countCharacters(String text) {
    byte[] utf8 = form.convert(text);
    return Utf8.countCharacters(utf8, 0, utf8.length);
  }

  @Override
  public Query query() {
    return query;
  }

  public CharacterClasses classes() {
    return classes;
  }

  /** Returns whether any target may have errors. */
  public boolean areApproximate() {
    return approximate;
  }

  public TextForm form() {
    return form;
  }

  public ErrorModel errorModel() {
    return errorModel;
  }

  /** Returns whether every target is matched byte for byte, and no two targets are equal. */
  public boolean areExactAndDistinct() {
    return !approximate
        && classes.areLiteral()
        && form.changesNothing()
        && reportedPatterns == null
        && size() == query.patterns().size()
        && query.patterns().spliterator().hasCharacteristics(Spliterator.DISTINCT);
  }

  /** Returns a converter of text to the form of the targets. */
  public ComparedText newConverter(boolean vectors) {
    return form.newConverter(foldable, vectors);
  }

  @Override
  public int size() {
    return strings.size();
  }

  /** Returns the UTF-8 of all targets. */
  public PackedByteStrings strings() {
    return strings;
  }

  @Override
  public int characters(int target) {
    return lengths.get(target);
  }

  public int maxErrors(int target) {
    return isExcluded(target) ? 0 : query.maxErrors(patternIndex(target));
  }

  @Override
  public boolean isExcluded(int target) {
    return target >= reported;
  }

  @Override
  public int patternIndex(int target) {
    if (isExcluded(target)) {
      return query.patterns().size() + excludedPatterns.get(target - reported);
    }
    return reportedPatterns != null
        ? reportedPatterns.get(target)
        : strands == 1 ? target : target >> 1;
  }

  /** Returns whether a target is the reverse complement of a pattern that is reported. */
  public boolean isReverse(int target) {
    return strands == 2 && target % 2 == 1 && !isExcluded(target);
  }

  @Override
  public Optional<Strand> strand(int target) {
    return strands == 1
        ? Optional.empty()
        : Optional.of(target % 2 == 0 ? Strand.FORWARD : Strand.REVERSE);
  }

  @Override
  public Alignment align(int target, String text, int errors) {
    String pattern = query.patterns().get(patternIndex(target));
    String sought =
        anyOrder
            ? orderOf(target, pattern)
            : isReverse(target) ? Nucleotides.reverseComplement(pattern) : pattern;
    return form.align(sought, text, errors, errorModel, classes);
  }

  /** Returns the words of a pattern in the order that one of its targets has them. */
  private String orderOf(int target, String pattern) {
    byte[] sought = strings.copy(target);
    WordOrders orders = WordOrders.of(pattern);
    int order = 0;
    while (!Arrays.equals(orders.get(order), sought)) {
      order++;
    }
    return orders.asWritten(pattern, order);
  }

  /** Returns whether a target may match across a line break of the compared text. */
  public boolean crossesLines(int target) {
    return form.keepsLineBreaks() && (query.matchesAcrossLines() || holdingBreaks.get(target));
  }

  public boolean anyCrossesLines() {
    return query.matchesAcrossLines() || !holdingBreaks.isEmpty();
  }

  /** Returns the most characters that a match of a target depends on: its own and a flank's. */
  public int reach(int target) {
    return errorModel.longestMatch(characters(target), maxErrors(target)) + longestFlank;
  }

  /** Returns the greatest {@link #reach} of any target. */
  public int longestReach() {
    return longestMatch + longestFlank;
  }
}
