package dev.nearfind.cli.args;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ShortcutTest {
  private static final List<Option> OPTIONS =
      List.of(
          Option.flag("-i --ignore-case", ""),
          Option.flag("-0", ""),
          Option.valued("-e --regexp", "PATTERN", ""),
          Option.valued("--color", "WHEN", "").optionally("never"));

  private static final List<String> PIECES =
      List.of(
          "",
          "-",
          "--",
          "-i",
          "-e",
          "-0",
          "--ignore-case",
          "--regexp",
          "--color",
          "never",
          "i",
          "e",
          "0",
          "=",
          " ",
          "x",
          "@",
          "\"",
          "é");

  @Test
  void readsWhatItAcceptsAsTheParserDoes() {
    Random random = new Random(1);
    int accepted = 0;
    for (int round = 0; round < 3000; round++) {
      List<String> words = new ArrayList<>();
      for (int count = random.nextInt(5); count > 0; count--) {
        StringBuilder word = new StringBuilder();
        for (int pieces = 1 + random.nextInt(3); pieces > 0; pieces--) {
          word.append(PIECES.get(random.nextInt(PIECES.size())));
        }
        words.add(word.toString());
      }
      ParsedArguments quick = Shortcut.parse(OPTIONS, words);
      if (quick != null) {
        ParsedArguments parsed = Parser.parse("test", OPTIONS, words);
        assertThat(quick.options()).as("%s", words).isEqualTo(parsed.options());
        assertThat(quick.operands()).as("%s", words).isEqualTo(parsed.operands());
        accepted++;
      }
    }
    assertThat(accepted).isGreaterThan(1000);
  }
}
