package dev.nearfind.office.layout;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Applies the format codes of Excel. */
class FormatCodeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          000-000-0000                                | 2025550143   | 202-555-0143
          000\\-00\\-0000                             | 12345678     | 012-34-5678
          [<=9999999]###\\-####;\\(###\\)\\ ###\\-#### | 5550143      | 555-0143
          [<=9999999]###\\-####;\\(###\\)\\ ###\\-#### | 2025550143   | (202) 555-0143
          0#" "##" "##                                | 12345        | 01 23 45
          "JAM"General                                | 12345678901  | JAM12345678901
          General" kg"                                | -2.5         | -2.5 kg
          0.00" m"                                    | 2.675        | 2.68 m
          "#"#,##0.0#                                 | 1234567.5    | #1,234,567.5
          `#,##0,"k"`                                 | 1234567      | 1,235k
          `#,##0.00\\ [$€-407]`                       | -1234.5      | -1,234.50 €
          _($* #,##0.00_);_($* (#,##0.00);_($* "-"??_) | -5          | $(5.00)
          0;-0;"none"                                 | 0            | none
          0.0%                                        | 0.256        | 25.6%
          .00                                         | 1.5          | 1.50
          0.00E+00                                    | 12345        | 1.23E+04
          `# ?/?`                                     | 1.5          | 1 1/2
          ;;;                                         | 42           | 42
          [$-407]d\\.\\ mmmm\\ yyyy;@                 | 45352        | 1. März 2024
          [$-fr-FR]dddd\\ d\\ mmmm                    | 45352        | vendredi 1 mars
          [$-FC19]d\\ mmmm\\ yyyy                     | 45352        | 1 марта 2024
          [$-419]mmmm\\ yyyy                          | 45352        | март 2024
          [$-F800]dddd\\,\\ mmmm\\ dd                 | 45352        | Friday, March 01
          [$-x-sysdate]d\\-mmm\\-yy                   | 45352        | 1-Mar-24
          [$-411]ggge"年"m"月"                        | 45352        | 令和6年3月
          dd.mm.yyyy hh:mm                            | 45352.5      | 01.03.2024 12:00
          h:mm AM/PM                                  | 0.01         | 12:14 AM
          [h]:mm:ss                                   | 1.5          | 36:00:00
          mm:ss.0                                     | 0.00071065   | 01:01.4
          """)
  void showsANumberAsExcelDoes(String code, double value, String shown) {
    assertThat(new FormatCode(code, /* from1904= */ false).format(value)).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({
    "\"JAM-\"@, JAM-Plum",
    "0;0;0;@\"!\", Plum!",
    "_(@_), Plum",
    "0.00, Plum",
    ";;;, Plum"
  })
  void showsATextInItsSection(String code, String shown) {
    assertThat(new FormatCode(code, /* from1904= */ false).format("Plum")).isEqualTo(shown);
  }
}
