package dev.nearfind.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.InvalidQueryException;
import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.search.Finder;
import java.util.ArrayList;
import java.util.List;

/** Fuzzes the parser of regular expressions, and runs what it accepts on a short text. */
final class RegexTarget implements Target {
  /** A longer expression can have so many threads that the fuzzer would take it for a hang. */
  private static final int MAX_SEARCHED_CHARS = 200;

  @Override
  public List<byte[]> seeds() {
    return Target.utf8(
        "colou?r|gr[ae]y\ncolor co1our grey",
        "(?i)\\bGB\\d\\d [A-Z]{4}(?: \\d{4}){1,3}?$\ngb7A ZZZZ 1O20",
        "(?x) (?P<a>[\\w--\\d&&[:ascii:]]+) \\x{40} \\p{Greek}* # note\nab@αβ",
        "(?sR-m:^a.*?\\z)|\\<[^]\\s-]{2,}\\b{end}\na\r\nbc");
  }

  /** The input's first line is the expression, and all of it is the text. */
  @Override
  public void check(int choice, byte[] input) {
    String all = new String(input, UTF_8);
    String text = all.substring(0, Math.min(all.length(), MAX_SEARCHED_CHARS));
    Query query;
    try {
      query = Query.of(all.split("\n", -1)[0]);
      query = (choice & 1) == 0 ? query : query.matchingAcrossLines();
      query = (choice & 2) == 0 ? query : query.ignoringCase();
      query = (choice & 8) == 0 ? query : query.matchingWholeWords();
      query = query.matchingRegularExpressions().withMaxErrors(choice >> 2 & 1);
    } catch (InvalidQueryException refused) {
      return;
    }
    List<String> exact = new ArrayList<>();
    int end = 0;
    for (Match match : Finder.of(query).findAll(text)) {
      if (match.start() < end || match.end() <= match.start()) {
        throw new AssertionError("an empty or overlapping match: " + match);
      }
      end = match.end();
      if (match.errors() == 0) {
        exact.add(match.start() + match.text());
      }
      var unused = match.alignment();
    }
    Target.requireEqual(
        "the exact matches with errors allowed",
        Finder.of(query.withMaxErrors(0)).findAll(text).stream()
            .map(match -> match.start() + match.text())
            .toList(),
        exact);
  }
}
