package dev.nearfind.verify;

import dev.nearfind.Distance;
import dev.nearfind.edit.SeedExtension;
import dev.nearfind.exact.ExactMatcher;
import dev.nearfind.pattern.Targets;
import dev.nearfind.text.Utf8;
import dev.nearfind.unicode.FoldedText;
import dev.nearfind.unicode.Folding;

/** Takes one window after another through the pipeline. It belongs to one thread at a time. */
public final class WindowVerifier implements ExactMatcher.Sink {
  /** Up to this length, it pays to find out that a stretch is ASCII and can be kept short. */
  private static final int MAX_ASCII_CHECK = 256;

  private final Targets targets;
  private final PieceTable pieces;
  private final ExactMatcher matcher;
  private final boolean wholeWords;
  private final boolean lengthVaries;
  private final FoldedText folded;
  private final CandidateRegions stretches = new CandidateRegions();
  private final SeedExtension extension;
  private final LocalMinima places;

  private Window window = new Window(new byte[0], 0, 0, 0, 0);
  private SpanList spans = new SpanList();
  private long bytesSearched;
  private long pieceHits;
  private long verifications;
  private long matches;

  WindowVerifier(Targets targets, PieceTable pieces, ExactMatcher matcher, boolean vectors) {
    this.targets = targets;
    this.pieces = pieces;
    this.matcher = matcher;
    wholeWords = targets.query().matchesWholeWords();
    lengthVaries = targets.query().distance() != Distance.HAMMING;
    folded = new FoldedText(targets.variants(), vectors);
    extension = new SeedExtension(targets.strings().bytes(), targets.query().distance());
    places = new LocalMinima(targets);
  }

  /** Finds the matches that start in a window's own range. */
  public WindowResult verify(Window given, PlateauLookback lookback, SearchContext context) {
    context.checkpoint();
    boolean folds = targets.folding() != Folding.NONE;
    window = folds ? fold(given) : given;
    spans = new SpanList();
    extension.setText(window.text(), window.start(), window.end());
    matcher.find(window.text(), window.start(), window.end(), this);
    for (int i = 0; i < pieces.unsplit().size(); i++) {
      stretches.add(pieces.unsplit().get(i), window.start(), window.end());
    }
    WindowResult result = places.begin(window, lookback, context, spans);
    verifications += stretches.drain(places);
    spans.sort();
    for (int i = 0; folds && i < spans.size(); i++) {
      int start = folded.toOriginal(spans.start(i));
      spans.set(i, start, folded.toOriginal(spans.end(i)), spans.target(i), spans.errors(i));
    }
    bytesSearched += given.to() - given.from();
    matches += spans.size();
    return result;
  }

  /** Hands over its counts. Doing that for each small window would have the threads contend. */
  void report(SearchContext context) {
    context.verified(bytesSearched, pieceHits, verifications, matches);
    bytesSearched = 0;
    pieceHits = 0;
    verifications = 0;
    matches = 0;
  }

  private Window fold(Window given) {
    folded.fold(given.text(), given.start(), given.end());
    int from = folded.toFolded(given.from());
    return new Window(folded.bytes(), 0, from, folded.toFolded(given.to()), folded.length());
  }

  @Override
  public void found(int needle, int start) {
    pieceHits++;
    int end = start + pieces.needles().length(needle);
    if (pieces.areTargets()) {
      addExact(needle, start, end);
      return;
    }
    for (int use = pieces.firstUse(needle); use >= 0; use = pieces.nextUse(use)) {
      int target = pieces.target(use);
      int k = targets.maxErrors(target);
      if (k == 0) {
        addExact(target, start, end);
      } else if (mayMatch(use, target, k, start, end)) {
        surround(target, k, start - pieces.before(use), (long) end + pieces.after(use));
      }
    }
  }

  private void addExact(int target, int start, int end) {
    if (window.owns(start) && (!wholeWords || window.isWord(start, end))) {
      spans.add(start, end, target, 0);
    }
  }

  private boolean mayMatch(int use, int target, int k, int start, int end) {
    int from = targets.strings().start(target);
    int to = targets.strings().end(target);
    int before = pieces.before(use);
    int after = pieces.after(use);
    boolean recurs = before + (end - start) + after != to - from;
    return recurs
        || !SeedExtension.suits(to - from, k)
        || extension.fits(from, to, before, after, start, end, k);
  }

  /** Notes the stretch that holds any match whose pattern, with no errors, would fill a range. */
  private void surround(int target, int k, int from, long to) {
    byte[] text = window.text();
    int slack = lengthVaries ? k : 0;
    int start = Math.max(window.start(), from - slack);
    int end = (int) Math.min(window.end(), to + slack);
    if (end - start > MAX_ASCII_CHECK || !Utf8.isAscii(text, start, end)) {
      slack = k * Utf8.MAX_CHARACTER_BYTES;
      start = Utf8.floor(text, Math.max(window.start(), from - slack), window.start());
      end = Utf8.ceiling(text, (int) Math.min(window.end(), to + slack), window.end());
    }
    stretches.add(target, start, end);
  }
}
