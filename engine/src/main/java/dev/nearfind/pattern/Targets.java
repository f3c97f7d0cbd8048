package dev.nearfind.pattern;

import dev.nearfind.Alignment;
import dev.nearfind.Query;
import dev.nearfind.Strand;
import dev.nearfind.collect.IntList;
import dev.nearfind.collect.PackedByteStrings;
import dev.nearfind.edit.Aligner;
import dev.nearfind.edit.CharacterClasses;
import dev.nearfind.text.Utf8;
import dev.nearfind.unicode.FoldableCharacters;
import dev.nearfind.unicode.FoldedText;
import dev.nearfind.unicode.Folding;
import dev.nearfind.unicode.Nucleotides;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.Spliterator;

/**
 * The strings that a search looks for, folded as the query compares them. Each is a
 * <em>target</em>, known by its index: every pattern, followed by its reverse complement if both
 * strands are searched, and after those the excluded patterns.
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

  /** For each excluded target, the index of its pattern among the excluded ones. */
  private final IntList excludedPatterns = new IntList();

  private int longestSpan;
  private boolean approximate;

  public Targets(Query query) {
    this.query = query;
    folding = Folding.of(query.ignoresCase(), query.ignoresAccents());
    classes =
        query.matchesIupacCodes() ? CharacterClasses.nucleotideCodes() : CharacterClasses.LITERAL;
    strands = query.matchesBothStrands() ? 2 : 1;
    reported = query.patterns().size() * strands;
    // Flanks and the members of a class are compared too, so with those every character is folded.
    boolean onlyTargetsCompared =
        classes.areLiteral() && query.precedingText().isEmpty() && query.followingText().isEmpty();
    variants = new FoldableCharacters(folding, onlyTargetsCompared ? strings : null);
    FoldedText folded = new FoldedText(folding);
    for (String pattern : query.patterns()) {
      addStrands(pattern, folded);
    }
    for (int index = 0; index < query.notPatterns().size(); index++) {
      addStrands(query.notPatterns().get(index), folded);
      while (reported + excludedPatterns.size() < size()) {
        excludedPatterns.add(index);
      }
    }
  }

  private void addStrands(String pattern, FoldedText folded) {
    add(pattern, folded);
    if (strands == 2 && Nucleotides.isSequence(pattern)) {
      add(Nucleotides.reverseComplement(pattern), folded);
    }
  }

  private void add(String pattern, FoldedText folded) {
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
    approximate |= maxErrors(target) > 0;
    longestSpan = Math.max(longestSpan, characters(target) + maxErrors(target));
  }

  /** Returns the UTF-8 of a text, folded as the targets are. */
  public byte[] fold(String text) {
    byte[] utf8 = Utf8.encode(text);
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
    return Math.max(query.precedingText().length(), query.followingText().length());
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

  public Folding folding() {
    return folding;
  }

  /** Returns whether every target is matched byte for byte, and no two targets are equal. */
  public boolean areExactAndDistinct() {
    return !approximate
        && classes.areLiteral()
        && folding == Folding.NONE
        && size() == query.patterns().size()
        && query.patterns().spliterator().hasCharacteristics(Spliterator.DISTINCT);
  }

  public FoldableCharacters variants() {
    return variants;
  }

  public int size() {
    return strings.size();
  }

  /** Returns the folded UTF-8 of all targets. */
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

  public int patternIndex(int target) {
    return strands == 1 ? target : target >> 1;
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

  /** Aligns a target, as it was before folding, with the text of a match. */
  public Alignment align(int target, String text) {
    String pattern = query.patterns().get(patternIndex(target));
    String sought = target % strands == 0 ? pattern : Nucleotides.reverseComplement(pattern);
    return Aligner.align(sought, text, folding, query.distance(), classes);
  }

  public boolean crossesLines(int target) {
    return query.matchesAcrossLines() || holdingBreaks.get(target);
  }

  public boolean anyCrossesLines() {
    return query.matchesAcrossLines() || !holdingBreaks.isEmpty();
  }

  /** Returns the most characters in any match. */
  public int longestSpan() {
    return longestSpan;
  }
}
