package dev.nearfind.office.ocr;

import dev.nearfind.read.spi.ExtractedTextSink;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Warns if what OCR has read in a document looks like another language than it was told to read.
 * Another script comes out as nonsense, in which Tesseract has little confidence. Another language
 * in the Latin script comes out with confidence but loses its accents, and shows in its common
 * words.
 */
final class LanguageCheck {
  /** A photograph gives a few doubtful characters, and says nothing of any language. */
  private static final int MIN_CHARACTERS = 24;

  private static final int MIN_MEAN_CONFIDENCE = 60;
  private static final int MIN_COMMON_WORDS = 4;

  /** In running text about one word in five is on its language's list. */
  private static final int MAX_WORDS_PER_COMMON_WORD = 12;

  private static final Pattern NOT_LETTERS = Pattern.compile("\\P{L}+");

  /**
   * Languages by Tesseract's codes, with common words that have no accents and are rare in the
   * others.
   */
  @SuppressWarnings("ImmutableEnumChecker") // Set.of cannot be changed.
  private enum Language {
    ENG("English", "the and of that with this from have was are which been"),
    DEU(
        "German",
        "der die das und ist nicht mit von ein eine dem sich auf auch wir ich sie wird zu im bei"),
    FRA(
        "French",
        "le les des et est une dans pour qui sur pas avec nous vous au aux du cette sont"),
    SPA("Spanish", "el los las del y por con para una como pero sus fue al es su"),
    ITA("Italian", "il di che della per non sono gli nel alla anche delle dei questo ed"),
    POR("Portuguese", "os uma com dos das em ao pelo pela foi mais seu sua da um"),
    NLD("Dutch", "het een van niet zijn voor dat ook aan wordt bij naar ik wij op"),
    POL("Polish", "nie jest przez oraz dla jak ale od przy tego czy jego na w z"),
    CES("Czech", "jsem jsou jako pro nebo byl bylo ve ze kde podle tak je"),
    SWE("Swedish", "och att som inte jag ett till av har det"),
    TUR("Turkish", "bir bu ile olarak daha olan gibi kadar ancak sonra ve");

    final String label;
    final Set<String> commonWords;

    Language(String label, String words) {
      this.label = label;
      commonWords = Set.of(words.split(" "));
    }

    String code() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Map<Language, Integer> commonWords = new EnumMap<>(Language.class);
  private long words;
  private long characters;
  private long confidence;

  void add(Recognition page) {
    characters += page.characters();
    confidence += page.confidence();
    for (String word : NOT_LETTERS.split(page.text().toLowerCase(Locale.ROOT), -1)) {
      words++;
      for (Language language : Language.values()) {
        if (language.commonWords.contains(word)) {
          commonWords.merge(language, 1, Integer::sum);
        }
      }
    }
  }

  void report(ExtractedTextSink document) {
    String given = document.options().ocrLanguages().orElse("");
    Language seen = likeliestLanguage();
    if (characters >= MIN_CHARACTERS && confidence < MIN_MEAN_CONFIDENCE * characters) {
      document
          .report()
          .warning(
              "OCR in "
                  + given
                  + " is unsure of its text, which may be in another language or hard to read;"
                  + " 'tesseract --list-langs' lists the languages for --ocr");
    } else if (seen != null && !covers(given, seen)) {
      document
          .report()
          .warning(
              "its language looks like "
                  + seen.label
                  + ", but OCR read it in "
                  + given
                  + "; try --ocr "
                  + given
                  + "+"
                  + seen.code());
    }
  }

  /** The model of any language in the Latin script has all the letters of English. */
  private static boolean covers(String given, Language seen) {
    return seen == Language.ENG || given.contains(seen.code()) || given.contains("Latin");
  }

  private @Nullable Language likeliestLanguage() {
    return commonWords.entrySet().stream()
        .filter(
            count ->
                count.getValue() >= Math.max(MIN_COMMON_WORDS, words / MAX_WORDS_PER_COMMON_WORD))
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(null);
  }
}
