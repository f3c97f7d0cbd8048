package dev.nearfind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Draws queries from corpora, by a seed. */
final class Draws {
  private static final Map<String, List<Path>> FILES_OF_CORPORA = new HashMap<>();

  private final Random random;

  Draws(Random random) {
    this.random = random;
  }

  /** Lists the files of a corpus, or of a folder that the benchmark made and may have changed. */
  static List<Path> filesOf(String corpus) throws IOException {
    List<Path> files = FILES_OF_CORPORA.get(corpus);
    if (files == null) {
      files = list(corpus);
      if (!Path.of(corpus).isAbsolute()) {
        FILES_OF_CORPORA.put(corpus, files);
      }
    }
    return files;
  }

  private static List<Path> list(String corpus) throws IOException {
    try (Stream<Path> paths = Files.walk(Path.of(corpus))) {
      return paths
          .filter(
              path ->
                  Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
                      && !path.toString().contains("/."))
          .sorted()
          .toList();
    }
  }

  /** Draws distinct matches of an expression that pass a test: first a file, then a place in it. */
  List<String> from(String corpus, String expression, Predicate<String> test) throws IOException {
    List<Path> files = filesOf(corpus);
    Pattern pattern = Pattern.compile(expression);
    Set<String> tried = new HashSet<>();
    List<String> drawn = new ArrayList<>();
    while (drawn.size() < Lab.QUERIES) {
      byte[] bytes = Files.readAllBytes(files.get(random.nextInt(files.size())));
      int from = random.nextInt(Math.max(1, bytes.length - 20_000));
      String text = new String(bytes, from, Math.min(20_000, bytes.length - from), UTF_8);
      List<String> found = pattern.matcher(text).results().map(MatchResult::group).toList();
      if (!found.isEmpty()) {
        String candidate = found.get(random.nextInt(found.size()));
        if (tried.add(candidate) && test.test(candidate)) {
          drawn.add(candidate);
        }
      }
    }
    return drawn;
  }

  /** Draws stretches of whole words and identifiers, of a length within bounds. */
  List<String> phrases(String corpus, int shortest, int longest) throws IOException {
    String expression =
        "\\b[A-Za-z](?:\\w| (?=\\w)){%d,%d}\\b(?<! )".formatted(shortest - 1, longest - 1);
    return from(corpus, expression, phrase -> true);
  }

  /** Draws short stretches of code that start with punctuation, as {@code ->next != NULL} does. */
  List<String> code(String corpus) throws IOException {
    return from(corpus, "(?:->|[(*&\\[])[a-z]\\w{2,9} ?\\p{Punct}{1,3} ?\\w{2,10}", code -> true);
  }

  /** Draws 12 to 20 letters and single spaces, in any script. */
  List<String> anyScript(String corpus) throws IOException {
    return from(corpus, "\\p{L}(?:\\p{L}| (?=\\p{L})){10,18}\\p{L}", phrase -> true);
  }

  List<String> primers(int length) throws IOException {
    return from("genomes", "[ACGT]{" + length + "}", primer -> true);
  }

  /** Draws distinct runs of bases from sequences, each place with the same chance. */
  List<String> guides(List<String> sequences, int count, int length) {
    String all = String.join(" ", sequences);
    return random
        .ints(0, all.length() - length)
        .mapToObj(at -> all.substring(at, at + length))
        .filter(Pattern.compile("[ACGT]+").asMatchPredicate())
        .distinct()
        .limit(count)
        .toList();
  }

  /** Replaces three bases of a primer by codes that include them. */
  String degenerate(String primer) {
    List<String> codes = List.of("RMWDHVN", "YMSBHVN", "RKSBDVN", "YKWBDHN");
    StringBuilder changed = new StringBuilder(primer);
    for (int at : random.ints(0, primer.length()).distinct().limit(3).toArray()) {
      changed.setCharAt(at, codes.get("ACGT".indexOf(primer.charAt(at))).charAt(random.nextInt(7)));
    }
    return changed.toString();
  }

  /** Draws distinct passages from anywhere in a file, line breaks and all. */
  List<String> passages(String file, int count, int length) throws IOException {
    String text = Files.readString(Path.of(file));
    return random
        .ints(0, text.length() - length)
        .mapToObj(at -> text.substring(at, at + length))
        .distinct()
        .limit(count)
        .toList();
  }

  /** Draws lists of alphabetic words of eight letters or more from a dictionary. */
  List<List<String>> wordLists(int size) throws IOException {
    List<String> words =
        new ArrayList<>(Files.readAllLines(Path.of("/usr/share/dict/american-english-huge")));
    words.removeIf(Pattern.compile("[A-Za-z]{8,}").asMatchPredicate().negate());
    List<List<String>> lists = new ArrayList<>();
    for (int i = 0; i < Lab.QUERIES; i++) {
      Collections.shuffle(words, random);
      lists.add(List.copyOf(words.subList(0, size)));
    }
    return lists;
  }

  /** Makes up distinct names of two words each, for lists that are longer than the dictionary. */
  List<String> names(int size) throws IOException {
    List<String> words = wordLists(100_000).getFirst();
    return Stream.generate(
            () ->
                words.get(random.nextInt(words.size()))
                    + " "
                    + words.get(random.nextInt(words.size())))
        .distinct()
        .limit(size)
        .toList();
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
