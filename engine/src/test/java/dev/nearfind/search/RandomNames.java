package dev.nearfind.search;

import dev.nearfind.text.unicode.LooseCharacters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/** A seeded list of names, and texts that mention them in the ways that the rules know. */
final class RandomNames {
  private static final String[] WORDS =
      ("Anna Anne Robert Bob Christopher Chris Muhammad Mohammed Ali Li Jean Pierre Ivan Иван Ивану Petrov Петрова"
              + " Quillfeather Quill Müller Mueller O'Neil McCoy Georgiou Γεωργίου Philip Filip van der al Dr Jr J K"
              + " Ltd Limited S.A. Trading Bank 24 Kwai-wah Ben Abdulreza Abdul Reza محمد 東京")
          .split(" ", -1);

  private static final String[] FILLERS = {
    "the", "said", "Then", "of", "a", "I", "42", "x".repeat(40), "Y".repeat(33), "wrote", "Zed"
  };

  private static final String[] GAPS = {
    " ", " ", " ", " ", " ", " ", " ", " ", ", ", ". ", ".", "-", "-\n", "\n", "\n * ", "_", "",
    " (", "\n\n", "'", "; ", "@"
  };

  final Random random;
  final List<String> names = new ArrayList<>();

  RandomNames(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      StringBuilder name = new StringBuilder(oneOf(WORDS));
      for (int more = random.nextInt(10) == 0 ? random.nextInt(6) : 1 + random.nextInt(2);
          more > 0;
          more--) {
        name.append(random.nextInt(6) == 0 ? ", " : " ").append(oneOf(WORDS));
      }
      if (!LooseCharacters.isMostlyDigits(name.toString()) && !names.contains(name.toString())) {
        names.add(name.toString());
      }
    }
    if (names.isEmpty()) {
      names.add("Anna Petrov");
    }
  }

  private String oneOf(String[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String gap() {
    return random.nextInt(150) == 0 ? " ".repeat(254 + random.nextInt(5)) : oneOf(GAPS);
  }

  String text() {
    StringBuilder text = new StringBuilder();
    for (int mentions = 1 + random.nextInt(5); mentions > 0; mentions--) {
      for (int fillers = random.nextInt(random.nextInt(4) == 0 ? 60 : 3); fillers > 0; fillers--) {
        text.append(oneOf(FILLERS)).append(gap());
      }
      String name = names.get(random.nextInt(names.size()));
      text.append(random.nextInt(6) == 0 ? name + gap() : mention(name));
    }
    return text.toString();
  }

  private String mention(String name) {
    List<String> words = new ArrayList<>(List.of(name.split(",? ", -1)));
    if (random.nextInt(3) == 0) {
      Collections.shuffle(words, random);
    }
    if (random.nextInt(4) == 0) {
      words.remove(random.nextInt(words.size()));
    }
    if (random.nextInt(4) == 0) {
      words.add(random.nextInt(words.size() + 1), oneOf(WORDS));
    }
    return words.stream().map(word -> vary(word) + gap()).collect(Collectors.joining());
  }

  private String vary(String word) {
    int at = random.nextInt(word.length());
    String before = word.substring(0, at);
    return switch (random.nextInt(24)) {
      case 0 -> before + word.substring(at + 1);
      case 1, 2 -> before + "aeihkt0|".charAt(random.nextInt(8)) + word.substring(at + 1);
      case 3 -> before + "aeihkt".charAt(random.nextInt(6)) + word.substring(at);
      case 4, 5 -> before + gap() + word.substring(at);
      case 6, 7 -> word.toLowerCase(Locale.ROOT);
      case 8 -> word.toUpperCase(Locale.ROOT);
      case 9 -> word.substring(0, at + 1);
      case 10 -> word.substring(0, 1);
      case 11 -> word + "om";
      case 12 -> oneOf(WORDS);
      default -> word;
    };
  }
}
