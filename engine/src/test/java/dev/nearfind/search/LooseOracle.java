package dev.nearfind.search;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The loose form of a character, worked out from its definition. It shares nothing with the
 * generator of the product's table, so that each checks the other.
 */
final class LooseOracle {
  private static final Map<String, String> PLAIN_LETTERS =
      Map.ofEntries(
          Map.entry("æ", "ae"),
          Map.entry("œ", "oe"),
          Map.entry("þ", "th"),
          Map.entry("ø", "o"),
          Map.entry("ł", "l"),
          Map.entry("đ", "d"),
          Map.entry("ð", "d"),
          Map.entry("ħ", "h"),
          Map.entry("ŧ", "t"),
          Map.entry("ı", "i"),
          Map.entry("ə", "e"),
          Map.entry("\u0649", "\u064A"),
          Map.entry("\u06CC", "\u064A"),
          Map.entry("\u06A9", "\u0643"),
          Map.entry("\u0629", "\u0647"));
  private static final Pattern LETTER_MARK_OR_NUMBER = Pattern.compile("[\\p{L}\\p{M}\\p{N}]");
  private static final Pattern BASE_AND_MARKS = Pattern.compile("^(.)\\p{M}+$");
  private static final Pattern INVISIBLE =
      Pattern.compile(
          "[\\x{2B9}-\\x{2FF}\\x{34F}\\x{640}\\x{115F}\\x{1160}\\x{17B4}\\x{17B5}\\x{180B}-\\x{180F}"
              + "\\x{FE00}-\\x{FE0F}\\x{E0100}-\\x{E01EF}]");

  private LooseOracle() {}

  static String loosen(int c) {
    String character = Character.toString(c);
    if (!LETTER_MARK_OR_NUMBER.matcher(character).matches()) {
      return "";
    }
    Matcher accented = BASE_AND_MARKS.matcher(Normalizer.normalize(character, Normalizer.Form.NFD));
    String base = accented.matches() ? accented.group(1) : character;
    String folded = eachCharacter(base, LooseOracle::foldCase);
    return Normalizer.normalize(eachCharacter(folded, LooseOracle::plain), Normalizer.Form.NFC);
  }

  /** Decomposes a text as far as it goes, and maps each character of that. */
  private static String eachCharacter(String text, UnaryOperator<String> mapping) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .codePoints()
        .mapToObj(Character::toString)
        .map(mapping)
        .collect(Collectors.joining());
  }

  private static String foldCase(String character) {
    String capitals = character.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT);
    return Character.getName(character.codePointAt(0)).startsWith("CHEROKEE")
        ? capitals
        : capitals.toLowerCase(Locale.ROOT);
  }

  private static String plain(String character) {
    if (Character.isDigit(character.codePointAt(0))) {
      return Integer.toString(Character.digit(character.codePointAt(0), 10));
    }
    // Only a mark with a combining class changes places with the lowest or the highest class.
    boolean combines =
        !Normalizer.isNormalized(character + "\u0334", Normalizer.Form.NFD)
            || !Normalizer.isNormalized("\u0345" + character, Normalizer.Form.NFD);
    boolean kept =
        LETTER_MARK_OR_NUMBER.matcher(character).matches()
            && !combines
            && !INVISIBLE.matcher(character).matches();
    return kept ? PLAIN_LETTERS.getOrDefault(character, character) : "";
  }
}
