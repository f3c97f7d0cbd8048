package dev.nearfind.match.pattern.name.word;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.nearfind.util.collect.ByteStringSet;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The words that names treat in a special way, from {@code words.txt}. */
public final class WordLists {
  /** What a word is. Each has a section of the file. */
  public enum Kind {
    /** A word of a name that counts in full. */
    MAIN,
    PARTICLE,
    TITLE,
    LEGAL_FORM,
    /** A legal form that is also a name, as Sa is. */
    LEGAL_FORM_IN_CAPITALS,
    /** A word that counts in full, and shows that its name is not a person's. */
    ORGANISATION
  }

  private static final int[] NO_GROUPS = {};

  private static final Map<String, Kind> KINDS = new HashMap<>();

  /** The keys of words that have synonyms, and for each the numbers of its groups. */
  private static final ByteStringSet SYNONYMS = new ByteStringSet();

  private static final List<int[]> GROUPS = new ArrayList<>();

  private static final ByteStringSet ENDINGS = new ByteStringSet();
  private static final ByteStringSet COMMON = new ByteStringSet();

  static {
    String section = "";
    String[] lines = read().split("\n", -1);
    Spelling spelling = new Spelling();
    for (int line = 0; line < lines.length; line++) {
      if (lines[line].startsWith("[")) {
        section = lines[line].substring(1, lines[line].indexOf(']'));
      } else if (!lines[line].isBlank() && !lines[line].startsWith("#")) {
        for (String word : lines[line].strip().split(" ", -1)) {
          add(section, spelling.set(word), line);
        }
      }
    }
  }

  private WordLists() {}

  private static String read() {
    try (InputStream in = requireNonNull(WordLists.class.getResourceAsStream("words.txt"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void add(String section, Spelling word, int line) {
    switch (section) {
      case "ENDING" -> ENDINGS.add(word.latin, 0, word.latinLength);
      case "COMMON" -> COMMON.add(word.key, 0, word.keyLength);
      case "SYNONYM" -> {
        int index = SYNONYMS.add(word.key, 0, word.keyLength);
        if (index == GROUPS.size()) {
          GROUPS.add(NO_GROUPS);
        }
        int[] groups = Arrays.copyOf(GROUPS.get(index), GROUPS.get(index).length + 1);
        groups[groups.length - 1] = line;
        GROUPS.set(index, groups);
      }
      default -> KINDS.put(word.latin(), Kind.valueOf(section));
    }
  }

  /** Returns what a word is, which is never {@link Kind#LEGAL_FORM_IN_CAPITALS}. */
  public static Kind kindOf(Spelling word, boolean endsWithCapital) {
    Kind kind = KINDS.getOrDefault(word.latin(), Kind.MAIN);
    return kind != Kind.LEGAL_FORM_IN_CAPITALS
        ? kind
        : endsWithCapital ? Kind.LEGAL_FORM : Kind.MAIN;
  }

  /** Returns whether very many people have a name. */
  public static boolean isCommon(Spelling word) {
    return COMMON.indexOf(word.key, 0, word.keyLength) >= 0;
  }

  /** Returns the numbers of the groups of synonyms that a word is in. Do not change them. */
  static int[] groupsOf(Spelling word) {
    int index = SYNONYMS.indexOf(word.key, 0, word.keyLength);
    return index < 0 ? NO_GROUPS : GROUPS.get(index);
  }

  static boolean areSynonyms(Spelling first, Spelling second) {
    for (int group : first.groups()) {
      if (Arrays.binarySearch(second.groups(), group) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the rest of a word's key, from an index on, is a case ending. */
  static boolean isCaseEnding(Spelling word, int from) {
    return ENDINGS.indexOf(word.key, from, word.keyLength) >= 0;
  }
}
