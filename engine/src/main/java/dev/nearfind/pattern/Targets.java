package dev.nearfind.pattern;

import dev.nearfind.Alignment;
import dev.nearfind.Query;
import dev.nearfind.Strand;
import dev.nearfind.collect.IntList;
import dev.nearfind.collect.PackedByteStrings;
import dev.nearfind.edit.Aligner;
import dev.nearfind.text.Utf8;
import dev.nearfind.unicode.FoldableCharacters;
import dev.nearfind.unicode.FoldedText;
import dev.nearfind.unicode.Folding;
import dev.nearfind.unicode.Nucleotides;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;

/**
 * What is actually sought, folded as the query compares it: each pattern, followed by its reverse
 * complement if both strands match, and after them all the excluded patterns.
 */
public final class Targets {
  private final Query query;
  private final Folding folding;
  private final FoldableCharacters variants;
  private final int strands;
  private final PackedByteStrings strings = new PackedByteStrings();
  private final IntList lengths = new IntList();
  private final BitSet holdingBreaks = new BitSet();
  private final int reported;
  private int longestSpan;
  private boolean approximate;

  public Targets(Query query) {
    this.query = query;
    folding = Folding.of(query.ignoresCase(), query.ignoresAccents());
    strands = query.matchesBothStrands() ? 2 : 1;
    reported = query.patterns().size() * strands;
    variants = new FoldableCharacters(folding, strings);
    FoldedText folded = new FoldedText(folding);
    for (List<String> patterns : List.of(query.patterns(), query.notPatterns())) {
      for (String pattern : patterns) {
        add(pattern, folded);
        if (strands == 2 && Nucleotides.isSequence(pattern)) {
          add(Nucleotides.reverseComplement(pattern), folded);
        }
      }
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

  public Query query() {
    return query;
  }

  public Folding folding() {
    return folding;
  }

  /** Returns whether no errors are allowed, and nothing can have made two targets the same. */
  public boolean areExactAndDistinct() {
    return !approximate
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

  public Optional<Strand> strand(int target) {
    return strands == 1
        ? Optional.empty()
        : Optional.of(target % 2 == 0 ? Strand.FORWARD : Strand.REVERSE);
  }

  /** Aligns a target, as it was before folding, with the text of a match. */
  public Alignment align(int target, String text) {
    String pattern = query.patterns().get(patternIndex(target));
    String sought = target % strands == 0 ? pattern : Nucleotides.reverseComplement(pattern);
    return Aligner.align(sought, text, folding, query.distance());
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
