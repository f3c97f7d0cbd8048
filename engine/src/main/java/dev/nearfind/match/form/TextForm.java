package dev.nearfind.match.form;

import dev.nearfind.Alignment;
import dev.nearfind.Query;
import dev.nearfind.match.edit.Aligner;
import dev.nearfind.match.edit.CharacterClasses;
import dev.nearfind.match.edit.ErrorModel;
import dev.nearfind.match.edit.LooseAligner;
import dev.nearfind.match.window.WindowCutter;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.unicode.FoldableCharacters;
import dev.nearfind.text.unicode.FoldedText;
import dev.nearfind.text.unicode.Folding;
import dev.nearfind.text.unicode.LooseCharacters;
import dev.nearfind.text.unicode.LooseText;
import dev.nearfind.util.collect.PackedByteStrings;
import org.jspecify.annotations.Nullable;

/** The form in which patterns and text are compared. Immutable. */
public sealed interface TextForm {
  /** Returns the form in which only letters and digits count. */
  static TextForm loose() {
    return new Loose();
  }

  static TextForm of(Query query) {
    return query.matchesLoosely()
        ? loose()
        : folded(Folding.of(query.ignoresCase(), query.ignoresAccents()));
  }

  /** Returns the form that keeps every character, and may fold its case and accents. */
  static TextForm folded(Folding folding) {
    return new Folded(folding);
  }

  /** Returns whether this is the loose form, for which an index has grams of its own. */
  default boolean isLoose() {
    return this instanceof Loose;
  }

  /** Returns whether this form is the text as it is. */
  boolean changesNothing();

  /** Returns the UTF-8 of a pattern in this form. */
  byte[] convert(String pattern);

  /**
   * Returns a converter of text, which belongs to one thread.
   *
   * @param foldable the characters whose folding can matter, as {@link #foldable} gives them
   */
  ComparedText newConverter(FoldableCharacters foldable, boolean vectors);

  /**
   * Selects the characters that have to be folded in the text.
   *
   * @param patterns all strings that are compared with the text, or null to fold every character
   */
  FoldableCharacters foldable(@Nullable PackedByteStrings patterns);

  /** Returns whether a line break in this form is one of the text, which a match may cross. */
  boolean keepsLineBreaks();

  /** Returns the cutter for matches that depend on so many characters of this form. */
  WindowCutter cutter(int characters, boolean staysWithinLines);

  /** Aligns a pattern with the text of a match, both as they were written. */
  Alignment align(
      String pattern, String text, int errors, ErrorModel model, CharacterClasses classes);

  /** Every character, with its case or accents folded if the query ignores those. */
  record Folded(Folding folding) implements TextForm {
    @Override
    public boolean changesNothing() {
      return folding == Folding.NONE;
    }

    @Override
    public byte[] convert(String pattern) {
      if (changesNothing()) {
        return Utf8.encode(pattern);
      }
      StringBuilder folded = new StringBuilder(pattern.length());
      for (int at = 0; at < pattern.length(); ) {
        int c = pattern.codePointAt(at);
        folded.appendCodePoint(folding.fold(c));
        at += Character.charCount(c);
      }
      return Utf8.encode(folded.toString());
    }

    @Override
    public ComparedText newConverter(FoldableCharacters foldable, boolean vectors) {
      return changesNothing()
          ? new ComparedText.Unchanged()
          : new ComparedText.Folded(new FoldedText(foldable, vectors));
    }

    @Override
    public FoldableCharacters foldable(@Nullable PackedByteStrings patterns) {
      return new FoldableCharacters(folding, patterns);
    }

    @Override
    public boolean keepsLineBreaks() {
      return true;
    }

    @Override
    public WindowCutter cutter(int characters, boolean staysWithinLines) {
      return WindowCutter.forSpan(characters, staysWithinLines);
    }

    @Override
    public Alignment align(
        String pattern, String text, int errors, ErrorModel model, CharacterClasses classes) {
      return Aligner.align(pattern, text, folding, model, classes);
    }
  }

  /** The plain letters and digits. A line break stands for a gap that no match crosses. */
  record Loose() implements TextForm {
    @Override
    public boolean changesNothing() {
      return false;
    }

    @Override
    public byte[] convert(String pattern) {
      return Utf8.encode(LooseCharacters.reduce(pattern));
    }

    @Override
    public ComparedText newConverter(FoldableCharacters foldable, boolean vectors) {
      return new ComparedText.Loose(new LooseText(vectors));
    }

    @Override
    public FoldableCharacters foldable(@Nullable PackedByteStrings patterns) {
      return new FoldableCharacters(Folding.NONE, null);
    }

    @Override
    public boolean keepsLineBreaks() {
      return false;
    }

    @Override
    public WindowCutter cutter(int characters, boolean staysWithinLines) {
      return WindowCutter.forLooseSpan(characters);
    }

    @Override
    public Alignment align(
        String pattern, String text, int errors, ErrorModel model, CharacterClasses classes) {
      return LooseAligner.align(pattern, text, errors, model);
    }
  }
}
