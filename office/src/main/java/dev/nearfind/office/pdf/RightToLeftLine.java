package dev.nearfind.office.pdf;

import java.text.Bidi;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.pdfbox.text.TextPosition;

/**
 * Puts a line that holds Hebrew, Arabic or a like script into the order in which it is read.
 *
 * <p>Programs draw such a line from the left, from the right, or run by run, and PDFBox expects
 * only the first. So the glyphs are sorted by their places, and Unicode's bidirectional algorithm,
 * which is nearly its own inverse, turns that visual order into the logical one.
 */
final class RightToLeftLine {
  /** A gap of this many ems is a space. */
  private static final float MIN_SPACE = 0.15f;

  private static final String OPENERS = "([{";
  private static final String CLOSERS = ")]}";

  /** A glyph with the marks on it, or a space. */
  private static final class Cluster {
    String text;
    float left;
    float right;
    float em;

    /** Its number in the order of drawing, and whether a space was drawn just before it. */
    int drawn;

    boolean afterSpace;
    boolean reversed;

    Cluster(String text) {
      this.text = text;
    }

    float middle() {
      return (left + right) / 2;
    }
  }

  private RightToLeftLine() {}

  static boolean isRightToLeft(TextPosition glyph) {
    String text = glyph.getUnicode();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x590 && isRightToLeft(text.codePointAt(i))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isRightToLeft(int c) {
    byte type = Character.getDirectionality(c);
    return type == Character.DIRECTIONALITY_RIGHT_TO_LEFT
        || type == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC;
  }

  /** Returns whether a glyph holds only marks, such as vowels, which sit on another. */
  static boolean isMark(TextPosition glyph) {
    String text = plainLetters(glyph.getUnicode());
    return !text.isEmpty()
        && text.chars().allMatch(c -> Character.getType(c) == Character.NON_SPACING_MARK);
  }

  /** Returns the text of a line's glyphs, which come in the order of drawing. */
  static String textOf(List<TextPosition> glyphs) {
    List<Cluster> visual = withSpaces(clustersOf(glyphs));
    StringBuilder classes = new StringBuilder();
    int balance = 0;
    for (Cluster cluster : visual) {
      char sample = sampleOf(cluster.text);
      classes.append(sample);
      balance += sample == '\u05D0' ? 1 : sample == 'a' ? -1 : 0;
    }
    Bidi bidi =
        new Bidi(
            classes.toString(),
            balance >= 0 ? Bidi.DIRECTION_RIGHT_TO_LEFT : Bidi.DIRECTION_LEFT_TO_RIGHT);
    Cluster[] logical = visual.toArray(new Cluster[0]);
    byte[] levels = new byte[logical.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (byte) bidi.getLevelAt(i);
      logical[i].reversed = levels[i] % 2 == 1;
    }
    if (logical.length > 0) {
      Bidi.reorderVisually(levels, 0, logical, 0, logical.length);
    }
    turnBrackets(logical);
    StringBuilder text = new StringBuilder();
    for (Cluster cluster : logical) {
      text.append(cluster.text);
    }
    return text.toString();
  }

  /** Returns the glyphs other than spaces, from left to right, each with its marks. */
  private static List<Cluster> clustersOf(List<TextPosition> glyphs) {
    List<Cluster> clusters = new ArrayList<>();
    List<Cluster> marks = new ArrayList<>();
    boolean afterSpace = false;
    for (TextPosition glyph : glyphs) {
      Cluster cluster = new Cluster(plainLetters(glyph.getUnicode()));
      // Tesseract mirrors the glyphs of such words, so that they advance to the left.
      cluster.left =
          glyph.getX() - (UprightText.isMirrored(glyph.getTextMatrix()) ? glyph.getWidth() : 0);
      cluster.right = cluster.left + glyph.getWidth();
      cluster.em = emOf(glyph);
      if (cluster.text.isEmpty() && !clusters.isEmpty()) {
        // The glyph before has the text of both.
        clusters.getLast().left = Math.min(clusters.getLast().left, cluster.left);
        clusters.getLast().right = Math.max(clusters.getLast().right, cluster.right);
      } else if (cluster.text.isBlank()) {
        afterSpace = true;
      } else if (isMark(glyph) && glyph.getWidth() < cluster.em / 10) {
        marks.add(cluster);
      } else {
        cluster.drawn = clusters.size();
        cluster.afterSpace = afterSpace;
        afterSpace = false;
        clusters.add(cluster);
      }
    }
    clusters.sort(Comparator.comparingDouble(Cluster::middle));
    addMarks(marks, clusters);
    return clusters;
  }

  /** A mark has no width, and is drawn from the left edge of its letter or from within it. */
  private static void addMarks(List<Cluster> marks, List<Cluster> letters) {
    marks.sort(Comparator.comparingDouble(Cluster::middle));
    int at = 0;
    for (Cluster mark : letters.isEmpty() ? List.<Cluster>of() : marks) {
      while (at + 1 < letters.size() && letters.get(at + 1).left <= mark.left + mark.em / 10) {
        at++;
      }
      letters.get(at).text += mark.text;
    }
  }

  static float emOf(TextPosition glyph) {
    return Math.max(glyph.getHeight(), Math.abs(glyph.getTextMatrix().getScalingFactorY()));
  }

  private static List<Cluster> withSpaces(List<Cluster> clusters) {
    List<Cluster> spaced = new ArrayList<>();
    for (Cluster next : clusters) {
      if (!spaced.isEmpty()) {
        Cluster last = spaced.getLast();
        if (next.left - last.right > MIN_SPACE * Math.min(last.em, next.em)
            || (next.drawn == last.drawn + 1 && next.afterSpace)
            || (last.drawn == next.drawn + 1 && last.afterSpace)) {
          spaced.add(new Cluster(" "));
        }
      }
      spaced.add(next);
    }
    return spaced;
  }

  /**
   * Returns one character that the algorithm treats as it should treat this text. Arabic counts as
   * Hebrew, which keeps the parts of a number such as 555-0143 as they are seen. Brackets count as
   * other punctuation, since it is not yet known which way they face.
   */
  private static char sampleOf(String text) {
    int first = text.codePointAt(0);
    if (text.codePoints().anyMatch(RightToLeftLine::isRightToLeft)) {
      return '\u05D0';
    }
    return switch (Character.getDirectionality(first)) {
      case Character.DIRECTIONALITY_LEFT_TO_RIGHT -> 'a';
      case Character.DIRECTIONALITY_EUROPEAN_NUMBER, Character.DIRECTIONALITY_ARABIC_NUMBER -> '0';
      case Character.DIRECTIONALITY_EUROPEAN_NUMBER_SEPARATOR -> '-';
      case Character.DIRECTIONALITY_EUROPEAN_NUMBER_TERMINATOR -> '%';
      case Character.DIRECTIONALITY_COMMON_NUMBER_SEPARATOR -> ',';
      case Character.DIRECTIONALITY_NONSPACING_MARK -> '\u05D0';
      default -> '!';
    };
  }

  /**
   * A bracket is drawn mirrored in right-to-left text. Some programs map it to the character that
   * was typed and some to its shape, so the brackets are turned if they face away from their words.
   */
  private static void turnBrackets(Cluster[] line) {
    int facingAway = 0;
    for (int i = 0; i < line.length; i++) {
      int side = OPENERS.contains(line[i].text) ? 1 : CLOSERS.contains(line[i].text) ? -1 : 0;
      if (line[i].reversed) {
        facingAway += side * ((isInWord(line, i - 1) ? 1 : 0) - (isInWord(line, i + 1) ? 1 : 0));
      }
    }
    for (Cluster cluster : line) {
      int at = (OPENERS + CLOSERS).indexOf(cluster.text);
      if (facingAway > 0 && cluster.reversed && at >= 0) {
        cluster.text = String.valueOf((CLOSERS + OPENERS).charAt(at));
      }
    }
  }

  private static boolean isInWord(Cluster[] line, int at) {
    return at >= 0 && at < line.length && Character.isLetterOrDigit(line[at].text.codePointAt(0));
  }

  /** Replaces ligatures, and the forms that a letter takes within a word, by the letters. */
  private static String plainLetters(String text) {
    if (text.chars().noneMatch(c -> (c >= 0xFB00 && c <= 0xFDFF) || (c >= 0xFE70 && c < 0xFEFF))) {
      return text;
    }
    return Normalizer.normalize(text, Normalizer.Form.NFKC).strip();
  }
}
