package dev.nearfind.match.edit;

import dev.nearfind.text.Swar;
import dev.nearfind.text.Utf8;

/** Counts the characters that differ between a pattern and the text at one place. */
public final class HammingDistance {
  private final CharacterClasses classes;
  private byte[] pattern = new byte[0];
  private int patternStart;
  private int patternEnd;
  private int k;
  private boolean acrossLines;
  private int end;

  public HammingDistance(CharacterClasses classes) {
    this.classes = classes;
  }

  /** Takes a pattern from an array that has a word of padding after it. */
  public void load(byte[] utf8, int from, int to, int k, boolean acrossLines) {
    pattern = utf8;
    patternStart = from;
    patternEnd = to;
    this.k = k;
    this.acrossLines = acrossLines;
  }

  /**
   * Returns the errors of the window that starts at {@code start}, or -1 if it has more than k or
   * does not fit. It skips from one difference to the next, a word at a time.
   */
  public int errorsAt(byte[] text, int start, int limit) {
    int errors = 0;
    int p = patternStart;
    int t = start;
    while (true) {
      int room = Math.min(Long.BYTES, Math.min(patternEnd - p, limit - t));
      int same = Math.min(room, Swar.firstMarked(Swar.get(pattern, p) ^ Swar.getPadded(text, t)));
      p += same;
      t += same;
      if (p == patternEnd) {
        end = t;
        return errors;
      }
      if (t == limit) {
        return -1;
      }
      if (same < room) {
        boolean inClass = !classes.areLiteral() && classes.accepts(pattern[p], text[t]);
        if (!inClass && (++errors > k || (text[t] == '\n' && !acrossLines))) {
          return -1;
        }
        // The two characters may share their first bytes, and differ in length.
        p = Utf8.ceiling(pattern, p + 1, patternEnd);
        t = Utf8.ceiling(text, t + 1, limit);
      }
    }
  }

  /** Returns where the window ends that {@link #errorsAt} accepted last. */
  public int end() {
    return end;
  }
}
