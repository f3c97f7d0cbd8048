package dev.nearfind.frontend.args;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Commas separate the words of each command line. */
class ArgumentParserTest {
  private static final CommandSyntax SYNTAX =
      new CommandSyntax("tool", "run", "")
          .section(
              "",
              List.of(
                  Option.flag("-i --ignore-case", ""),
                  Option.flag("-0", ""),
                  Option.valued("-e --regexp", "PATTERN", ""),
                  Option.valued("--color", "WHEN", "").withOptionalValue("never")));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,-i,b,--ignore-case   | -i() -i() [a, b]
          -i0ex                  | -i() -0() -e(x) []
          -ie,-i                 | -i() -e(-i) []
          -e,--,a                | -e(--) [a]
          -e=x,-ie=y,-ea=b,-e==  | -e(x) -i() -e(y) -e(a=b) -e(=) []
          -e=,--regexp=,a        | -e() -e() [a]
          -e ,--regexp=a=b       | -e( ) -e(a=b) []
          --,-i,--               | [-i, --]
          -,,@list,"a"           | [-, , @list, "a"]
          -5,-1.5,-.5,-1e9,-#ff  | [-5, -1.5, -.5, -1e9, -#ff]
          --color,never,--color  | --color(never) --color() []
          --color,red,--color=x  | --color() --color(x) [red]
          """)
  void parses(String line, String expected) {
    ParsedArguments parsed = SYNTAX.parse(List.of(line.split(",", -1)));

    List<String> shown = new ArrayList<>();
    parsed.options().forEach(use -> shown.add(use.option().name() + "(" + use.value() + ")"));
    assertThat(String.join(" ", shown) + " " + parsed.operands())
        .isEqualToNormalizingWhitespace(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          -ixy             | unknown option -xy; see 'tool run --help'
          --ignore         | unknown option --ignore; see 'tool run --help'
          -0.5             | unknown option -.5; see 'tool run --help'
          -ie              | -e needs a value: PATTERN
          --ignore-case=no | -i takes no value
          -0i=             | -i takes no value
          """)
  void refuses(String line, String message) {
    assertThatThrownBy(() -> SYNTAX.parse(List.of(line.split(",", -1))))
        .isInstanceOf(UsageException.class)
        .hasMessage(message);
  }
}
