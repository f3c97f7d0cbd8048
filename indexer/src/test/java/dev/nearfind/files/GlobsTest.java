package dev.nearfind.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobsTest {
  @ParameterizedTest(name = "{0} on {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          *.c                | src/a.c            | true
          *.c                | src/a.C            | false
          *.c                | /abs/a.c           | true
          *.c                | a.c/b.h            | false
          src                | src/a.c            | false
          src/*.c            | src/a.c            | true
          src/*.c            | src/sub/a.c        | false
          src/*.c            | top/src/a.c        | false
          /a.c               | a.c                | true
          /a.c               | src/a.c            | false
          src/**             | src/sub/a.c        | true
          src/**             | src                | false
          **/sub/*.c         | /abs/sub/a.c       | true
          a/**/b             | a/b                | true
          a/**/b             | a/x/y/b            | true
          a/**/b             | a/xb               | false
          a/x**b             | a/x/b              | false
          a/**b              | a/xb               | true
          **                 | a/b                | true
          ?.c                | 😀.c               | true
          *??.c              | 😀.c               | false
          x/a?b              | x/a/b              | false
          [a-cx].h           | x.h                | true
          [!a-c].h           | b.h                | false
          [^a-c].h           | d.h                | true
          []-].h             | ].h                | true
          []-].h             | -.h                | true
          \\*.c              | *.c                | true
          \\*.c              | a.c                | false
          \\!a               | !a                 | true
          *.{c,h}            | a.h                | true
          *.{c,h}            | a.o                | false
          *.c{,pp}           | a.c                | true
          {a,b{c,d}}.x       | bd.x               | true
          {src/**,doc/*}     | src/a/b            | true
          {src/**,doc/*}     | doc/a/b            | false
          a,b}               | a,b}               | true
          !*.o               | a.c                | true
          !*.o               | a.o                | false
          *.c !t*            | t.c                | false
          !t* *.c            | t.c                | true
          !build *.c         | x/build/a.c        | false
          !build/            | build              | true
          !build/            | build/a            | false
          !.*                | ../a               | true
          *.zip              | a.zip!/m.txt       | true
          *.txt              | a.zip!/m.txt       | false
          !*.tar             | a.zip!/b.tar!/m    | true
          *.txt              | v1.0/Hi!/m.txt     | true
          """)
  void keepsWhatScanWouldRead(String globs, String document, boolean kept) {
    assertThat(Globs.of(List.of(globs.split(" ", -1))).test(document)).isEqualTo(kept);
  }

  @Test
  void noGlobsKeepEverything() {
    assertThat(Globs.of(List.of())).accepts("a", ".hidden", "/", "", "!/");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a[b   | a [ has no ]
          a[]   | a [ has no ]
          *.{c  | a { has no }
          [z-a] | a range runs backwards
          a\\   | it ends in a backslash
          """)
  void namesMalformedGlob(String glob, String fault) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Globs.of(List.of("*.c", glob)))
        .withMessage("bad glob '" + glob + "': " + fault);
  }

  @Test
  void refusesBracesThatWouldOverflowTheStack() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Globs.of(List.of("{".repeat(100_000))))
        .withMessageEndingWith("braces are nested more than 100 deep");
  }

  @Test
  void answersWhereBacktrackingWouldNeverEnd() {
    assertThat(Globs.of(List.of("*a".repeat(60) + "*[b]"))).rejects("a".repeat(250));
    assertThat(Globs.of(List.of("{a,aa}".repeat(100) + "[b]"))).rejects("a".repeat(150));
    assertThat(Globs.of(List.of("**/a/".repeat(40) + "[b]"))).rejects("a/".repeat(100) + "a");
  }
}
