package dev.nearfind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Holds approximate results to those of tools that are complete, and to the definition. */
final class Agreement {
  private Agreement() {}

  static void run(Lab lab) throws IOException {
    Table table =
        new Table("Against the complete peer: whole command on `english`", Table.Ratio.SPEED);
    List<String> words = lab.draws("agreement").from("english", "\\b[a-z]{9,14}\\b", word -> true);
    Row row = table.row("one word; k=1, 2 and 3 in turn", "tre-agrep", 0);
    long lines = 0;
    for (int i = 0; i < words.size(); i++) {
      int k = 1 + i % 3;
      Set<String> ours = new HashSet<>();
      Set<String> theirs = new HashSet<>();
      row.add(
          lab.search("english", "-k", k, words.get(i)).secondsFinding(ours),
          lab.command("tre-agrep", "-k", "-H", "-n", "-E", k, words.get(i), "english/gcide.txt")
              .secondsFinding(theirs));
      lab.expectSame(words.get(i) + " at k=" + k + " and tre-agrep", ours, theirs);
      lines += theirs.size();
    }
    table.print(
        String.format(
            Locale.ROOT, "%,d matching lines were compared. tre-agrep has one thread.", lines));
  }

  /** Returns the lines that only a peer has, and that do hold the pattern within k errors. */
  static Set<String> missed(Set<String> ours, Set<String> theirs, String pattern, int k)
      throws IOException {
    Set<String> missed = new HashSet<>();
    String file = "";
    String[] lines = {};
    for (String place : new TreeSet<>(theirs)) {
      if (!ours.contains(place)) {
        int colon = place.lastIndexOf(':');
        if (!place.substring(0, colon).equals(file)) {
          file = place.substring(0, colon);
          lines = new String(Files.readAllBytes(Path.of(file)), UTF_8).split("\n", -1);
        }
        if (fewestErrors(pattern, lines[Integer.parseInt(place.substring(colon + 1)) - 1]) <= k) {
          missed.add(place);
        }
      }
    }
    return missed;
  }

  /** Sellers's table: the fewest errors between a pattern and any span of a line. */
  static int fewestErrors(String pattern, String line) {
    int[] column = IntStream.rangeClosed(0, pattern.length()).toArray();
    int fewest = pattern.length();
    for (int c : line.codePoints().toArray()) {
      for (int row = 1, diagonal = 0; row < column.length; row++) {
        int replaced = diagonal + (pattern.charAt(row - 1) == c ? 0 : 1);
        diagonal = column[row];
        column[row] = Math.min(replaced, 1 + Math.min(column[row], column[row - 1]));
      }
      fewest = Math.min(fewest, column[pattern.length()]);
    }
    return fewest;
  }
}
