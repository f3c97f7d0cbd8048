package dev.nearfind.office.pdf;

import java.util.BitSet;
import java.util.IdentityHashMap;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDSimpleFont;
import org.apache.pdfbox.text.TextPosition;

/**
 * Finds the fonts of a page whose glyphs come out as nonsense.
 *
 * <p>Where a simple font does not say which character a glyph is, PDFBox takes its code for
 * Latin-1. That is right for the bitmap fonts of TeX, and wrong for a font whose glyphs were
 * numbered as they came. The second kind gives control characters and rare punctuation. Other fonts
 * map their glyphs to characters that mean nothing, such as those for private use.
 */
final class FontLegibility {
  private static final double MIN_PLAUSIBLE_SHARE = 0.8;

  /** A name or a heading has this many different letters. */
  private static final int MIN_LETTERS = 9;

  /** The glyphs of one font whose characters are guesses or mean nothing. */
  private static final class Tally {
    final BitSet codes = new BitSet();
    int doubtful;
    int plausible;

    boolean isNonsense() {
      return plausible < MIN_PLAUSIBLE_SHARE * doubtful;
    }
  }

  private final IdentityHashMap<COSDictionary, Tally> tallies = new IdentityHashMap<>();

  private int dropped;

  void add(TextPosition glyph) {
    PDFont font = glyph.getFont();
    String text = glyph.getUnicode();
    int code = glyph.getCharacterCodes()[0];
    if (isDoubtful(font, code, text)) {
      Tally tally = tallies.computeIfAbsent(font.getCOSObject(), first -> new Tally());
      char c = text.charAt(0);
      tally.doubtful++;
      tally.codes.set(code & 0xFFFF);
      tally.plausible += Character.isLetterOrDigit(c) || " ,.-:/".indexOf(c) >= 0 ? 1 : 0;
    }
  }

  /** Counts a glyph that PDFBox has dropped, because its font gives no character for it. */
  void addDropped(PDFont font, int code) {
    Tally tally = tallies.computeIfAbsent(font.getCOSObject(), first -> new Tally());
    tally.doubtful++;
    tally.codes.set(code & 0xFFFF);
    dropped++;
  }

  int droppedGlyphs() {
    return dropped;
  }

  /** Returns whether some font hides words, and not just a few bullets or signs. */
  boolean hidesWords() {
    return tallies.values().stream()
        .anyMatch(tally -> tally.isNonsense() && tally.codes.cardinality() >= MIN_LETTERS);
  }

  private static boolean isDoubtful(PDFont font, int code, String text) {
    if (text.isEmpty()) {
      return false;
    }
    char c = text.charAt(0);
    // A guess is always the code itself, which spares most look-ups in other fonts.
    boolean guessed = c == code && font instanceof PDSimpleFont && font.toUnicode(code) == null;
    return guessed
        || c == '\uFFFD'
        || (c < ' ' && !Character.isWhitespace(c))
        || (c >= '\uE000' && c <= '\uF8FF');
  }

  /** Returns how many glyphs were dropped or came out as nonsense. */
  int unreadGlyphs() {
    return tallies.values().stream()
        .filter(Tally::isNonsense)
        .mapToInt(tally -> tally.doubtful)
        .sum();
  }

  /** Returns whether a glyph is missing from the page's text, or is nonsense there. */
  boolean isUnread(PDFont font, int code) {
    Tally tally = tallies.get(font.getCOSObject());
    String text = font.toUnicode(code);
    if (text == null && !(font instanceof PDSimpleFont)) {
      return true;
    }
    return tally != null && tally.isNonsense() && (text == null || isDoubtful(font, code, text));
  }
}
