package dev.nearfind.match.pattern.name;

import dev.nearfind.match.pattern.name.word.Fit;
import dev.nearfind.match.pattern.name.word.FitCache;
import dev.nearfind.match.pattern.name.word.NameLexicon;
import dev.nearfind.match.pattern.name.word.WordComparison;
import dev.nearfind.match.window.Window;
import dev.nearfind.text.word.Compounds;
import dev.nearfind.text.word.Tokens;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The words of a window that fit any word of a list, in the order of their first tokens. Such a
 * word is one token, a {@linkplain Compounds compound}, or two tokens that are together exactly a
 * long word of the list. It belongs to one thread.
 */
final class TextWords implements Compounds.Sink {
  final Tokens tokens = new Tokens();

  private final NameLexicon lexicon;
  private final FitCache cache;
  private final Compounds compounds = new Compounds();

  /** For each word, its first token, its number of tokens and its index in {@link #fits}. */
  private long[] words = new long[64];

  private final List<long[]> fits = new ArrayList<>();
  private int size;

  TextWords(NameLexicon lexicon) {
    this.lexicon = lexicon;
    cache = new FitCache(lexicon.newMatcher());
  }

  void find(Window window) {
    tokens.split(window.text(), window.start(), window.end());
    size = 0;
    fits.clear();
    byte[] loose = tokens.loose();
    for (int token = 0, count = tokens.size(); token < count; token++) {
      if (tokens.isWord(token)) {
        int from = tokens.looseStart(token);
        long[] found =
            cache.fitsOf(loose, from, tokens.looseStart(token + 1), tokens.isSmall(token));
        if (found.length > 0) {
          add(token, token + 1, found);
        }
        if (token + 1 < count && lexicon.mayHaveWord(loose, from, tokens.looseStart(token + 2))) {
          addIfSplit(token);
        }
      }
    }
    int inOrder = size;
    compounds.find(tokens, this);
    if (size > inOrder) {
      Arrays.sort(words, 0, size);
    }
  }

  private void addIfSplit(int first) {
    int word =
        lexicon.idOfWord(tokens.loose(), tokens.looseStart(first), tokens.looseStart(first + 2));
    if (word >= 0
        && tokens.isWord(first + 1)
        && tokens.letters(first, first + 2) >= Name.MIN_LETTERS_TO_SPLIT
        && !tokens.followsLongGap(first + 1)) {
      int cost = Points.SPLIT_BY_SPACE + (tokens.isSmall(first) ? WordComparison.SMALL : 0);
      add(first, first + 2, new long[] {Fit.forWord(word, Fit.of(cost, 0, false))});
    }
  }

  @Override
  public void acceptCompound(int first, int end, byte[] loose, int length) {
    long[] found = cache.fitsOf(loose, 0, length, tokens.isSmall(first));
    if (found.length > 0) {
      add(first, end, found);
    }
  }

  private void add(int first, int end, long[] found) {
    words = size < words.length ? words : Arrays.copyOf(words, 2 * size);
    words[size++] = (long) first << 32 | (long) (end - first) << 28 | fits.size();
    fits.add(found);
  }

  int size() {
    return size;
  }

  int firstToken(int word) {
    return (int) (words[word] >>> 32);
  }

  int endToken(int word) {
    return firstToken(word) + ((int) words[word] >>> 28);
  }

  /** Returns the {@linkplain Fit fits} of a word, in order. */
  long[] fits(int word) {
    return fits.get((int) words[word] & ((1 << 28) - 1));
  }

  boolean startsAt(int token) {
    int word = firstFrom(token);
    return word < size && firstToken(word) == token;
  }

  /** Returns the first word that starts at a token or later, or the size. */
  int firstFrom(int token) {
    return -Arrays.binarySearch(words, 0, size, (long) token << 32) - 1;
  }
}
