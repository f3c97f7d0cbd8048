package dev.nearfind.match.pattern;

import dev.nearfind.Alignment;
import dev.nearfind.Query;
import dev.nearfind.Strand;
import dev.nearfind.match.edit.Aligner;
import dev.nearfind.match.edit.CharacterClasses;
import dev.nearfind.match.edit.LooseAligner;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.FoldableCharacters;
import dev.nearfind.text.unicode.FoldedText;
import dev.nearfind.text.unicode.Folding;
import dev.nearfind.text.unicode.LooseCharacters;
import dev.nearfind.text.unicode.Nucleotides;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Spliterator;

/**
 * The strings that a search looks for, in the form that the query compares. Each is a
 * <em>target</em>, known by its index: every pattern, followed by its reverse complement or by the
 * other orders of its words if those are sought, and after those the excluded patterns.
 */
public final class Targets {
  private final Query query;
  private final Folding folding;
  private final FoldableCharacters variants;
  private final CharacterClasses classes;
  private final int strands;
  private final PackedByteStrings strings = new PackedByteStrings();
  private final IntList lengths = new IntList();
  private final BitSet holdingBreaks = new BitSet();
  private final int reported;

  private final boolean loose;
  private final boolean anyOrder;
  private final int longestFlank;

  /** For each excluded target, the index of its pattern among the excluded ones. */
  private final IntList excludedPatterns = new IntList();

  /** If words may come in any order, the index of each reported target's pattern. */
  private final IntList reorderedPatterns = new IntList();

  private int longestSpan;
  private boolean approximate;

  public Targets(Query query) {
    this.query = query;
    loose = query.matchesLoosely();
    anyOrder = query.matchesInAnyOrder();
    folding = loose ? Folding.NONE : Folding.of(query.ignoresCase(), query.ignoresAccents());
    longestFlank =
        Math.max(
            compared(query.precedingText()).length(), compared(query.followingText()).length());
    classes =
        query.matchesIupacCodes() ? CharacterClasses.nucleotideCodes() : CharacterClasses.LITERAL;
    strands = query.matchesBothStrands() ? 2 : 1;
    // Flanks and the members of a class are compared too, so with those every character is folded.
    boolean onlyTargetsCompared =
        classes.areLiteral() && query.precedingText().isEmpty() && query.followingText().isEmpty();
    variants = new FoldableCharacters(folding, onlyTargetsCompared ? strings : null);
    FoldedText folded = new FoldedText(folding);
    for (int index = 0; index < query.patterns().size(); index++) {
      addForms(query.patterns().get(index), query.maxErrors(index), folded);
      while (anyOrder && reorderedPatterns.size() < size()) {
        reorderedPatterns.add(index);
      }
    }
    reported = size();
    for (int index = 0; index < query.notPatterns().size(); index++) {
      addForms(query.notPatterns().get(index), 0, folded);
      while (reported + excludedPatterns.size() < size()) {
        excludedPatterns.add(index);
      }
    }
  }

  private void addForms(String pattern, int k, FoldedText folded) {
    if (anyOrder) {
      addOrders(new WordOrders(pattern), k, folded);
      return;
    }
    add(compared(pattern), k, folded);
    if (strands == 2 && Nucleotides.isSequence(pattern)) {
      add(Nucleotides.reverseComplement(pattern), k, folded);
    }
  }

  private void addOrders(WordOrders orders, int k, FoldedText folded) {
    int first = size();
    for (int order = 0; order < orders.size(); order++) {
      String form = compared(orders.get(order));
      byte[] utf8 = Utf8.encode(form);
      int earlier = first;
      while (earlier < size() && !strings.occursAt(earlier, utf8, 0, utf8.length)) {
        earlier++;
      }
      if (earlier == size()) {
        add(form, k, folded);
      }
    }
  }

  private void add(String pattern, int k, FoldedText folded) {
    byte[] utf8 = Utf8.encode(pattern);
    int target = strings.size();
    if (folding == Folding.NONE) {
      strings.add(utf8, 0, utf8.length);
    } else {
      folded.fold(utf8, 0, utf8.length);
      strings.add(folded.bytes(), 0, folded.length());
    }
    lengths.add(pattern.codePointCount(0, pattern.length()));
    if (pattern.indexOf('\n') >= 0) {
      holdingBreaks.set(target);
    }
    approximate |= k > 0;
    longestSpan = Math.max(longestSpan, characters(target) + k);
  }

  /** Returns the loose form of a text if the query is loose, and else the text. */
  private String compared(String text) {
    return loose ? LooseCharacters.reduce(text) : text;
  }

  /** Returns the UTF-8 of a text, in the form of the targets. */
  public byte[] fold(String text) {
    byte[] utf8 = Utf8.encode(compared(text));
    if (folding == Folding.NONE || utf8.length == 0) {
      return utf8;
    }
    FoldedText folded = new FoldedText(folding);
    folded.fold(utf8, 0, utf8.length);
    return Arrays.copyOf(folded.bytes(), folded.length());
  }

  /** Returns the pattern that a target stands for, as it was given. */
  public String pattern(int target) {
    if (!isExcluded(target)) {
      return query.patterns().get(patternIndex(target));
    }
    return query.notPatterns().get(excludedPatterns.get(target - reported));
  }

  /** Returns at least the number of characters in the longer flank. */
  public int longestFlank() {
    return longestFlank;
  }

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

  /** Returns whether the targets are loose forms, to be sought in the loose form of the text. */
  public boolean isLoose() {
    return loose;
  }

  /** Returns the folding of case and accents, of which a loose query needs none. */
  public Folding folding() {
    return folding;
  }

  /** Returns whether every target is matched byte for byte, and no two targets are equal. */
  public boolean areExactAndDistinct() {
    return !approximate
        && classes.areLiteral()
        && folding == Folding.NONE
        && !loose
        && size() == query.patterns().size()
        && query.patterns().spliterator().hasCharacteristics(Spliterator.DISTINCT);
  }

  public FoldableCharacters variants() {
    return variants;
  }

  public int size() {
    return strings.size();
  }

  /** Returns the UTF-8 of all targets. */
  public PackedByteStrings strings() {
    return strings;
  }

  public int characters(int target) {
    return lengths.get(target);
  }

  public int maxErrors(int target) {
    return isExcluded(target) ? 0 : query.maxErrors(patternIndex(target));
  }

  /** Returns whether a target drops its document, and is never reported. */
  public boolean isExcluded(int target) {
    return target >= reported;
  }

  /** Returns the index of a target's pattern. The excluded ones follow on from the others. */
  public int patternIndex(int target) {
    if (isExcluded(target)) {
      return query.patterns().size() + excludedPatterns.get(target - reported);
    }
    return anyOrder ? reorderedPatterns.get(target) : strands == 1 ? target : target >> 1;
  }

  /** Returns whether a target is the reverse complement of a pattern that is reported. */
  public boolean isReverse(int target) {
    return strands == 2 && target % 2 == 1 && !isExcluded(target);
  }

  public Optional<Strand> strand(int target) {
    return strands == 1
        ? Optional.empty()
        : Optional.of(target % 2 == 0 ? Strand.FORWARD : Strand.REVERSE);
  }

  /** Aligns a target, as its pattern was written, with the text of a match. */
  public Alignment align(int target, String text, int errors) {
    String pattern = query.patterns().get(patternIndex(target));
    if (loose) {
      String sought = anyOrder ? orderOf(target, pattern) : pattern;
      return LooseAligner.align(sought, text, errors, query.distance());
    }
    String sought = target % strands == 0 ? pattern : Nucleotides.reverseComplement(pattern);
    return Aligner.align(sought, text, folding, query.distance(), classes);
  }

  /** Returns the words of a pattern in the order that one of its targets has them. */
  private String orderOf(int target, String pattern) {
    String sought = Utf8.decode(strings.bytes(), strings.start(target), strings.end(target));
    WordOrders orders = new WordOrders(pattern);
    int order = 0;
    while (!compared(orders.get(order)).equals(sought)) {
      order++;
    }
    return orders.get(order);
  }

  /**
   * Returns whether a target may match across a line break of the compared text. In loose text that
   * stands for a gap which no match crosses.
   */
  public boolean crossesLines(int target) {
    return !loose && (query.matchesAcrossLines() || holdingBreaks.get(target));
  }

  public boolean anyCrossesLines() {
    return query.matchesAcrossLines() || !holdingBreaks.isEmpty();
  }

  /** Returns the most characters in any match. */
  public int longestSpan() {
    return longestSpan;
  }
}
