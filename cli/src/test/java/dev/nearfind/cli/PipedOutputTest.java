package dev.nearfind.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Environment;
import dev.nearfind.cli.console.WorkingFolder;
import dev.nearfind.cli.error.ErrorMessages;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PipedOutputTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void writeFiles() throws IOException {
    shell =
        new Shell(folder)
            .write("c/a", "one\n😀 marble marble\nthree\nfour\nfive\ngarble\n")
            .write("c/b", "marble\n")
            .write("c/none", "nothing\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                    | c/a:2:😀 marble marble;c/a:6:garble;c/b:1:marble;
          -m 1                  | c/a:2:😀 marble marble;c/b:1:marble;
          -A 1                  | c/a:2:😀 marble marble;c/a-3-three;--;c/a:6:garble;--;c/b:1:marble;
          -C 2 -B 1 -g a        | c/a-1-one;c/a:2:😀 marble marble;c/a-3-three;c/a-4-four;c/a-5-five;c/a:6:garble;
          -o --limit 3          | c/a:2:marble;c/a:2:marble;c/a:6:garble;
          -o --best 4           | c/a:2:marble;c/a:2:marble;c/b:1:marble;c/a:6:garble;
          -o -B 1 --limit 2     | c/a-1-one;c/a:2:marble;c/a:2:marble;
          --vimgrep --limit 2   | c/a:2:3:😀 marble marble;c/a:2:10:😀 marble marble;
          --vimgrep -o -m 1     | c/a:2:3:marble;c/a:2:10:marble;c/b:1:1:marble;
          -l                    | c/a;c/b;
          -l --limit 3          | c/a;
          -l --best 2           | c/a;
          -l -0                 | c/a@c/b@
          -0 -g b               | c/b@1:marble;
          -c                    | c/a:2;c/b:1;
          --count-matches       | c/a:3;c/b:1;
          --tally -e zebra --json | {"pattern":"zebra","count":0};{"pattern":"marble","count":4};
          --json --limit 1      | {"doc":"c/a","pattern":"marble","line":2,"column":3,"start":6,"end":12,"errors":0,"text":"marble"};
          -q --json             | ''
          """)
  void searchAndScanPrintTheSameRows(String options, String rows) {
    Shell.Run expected = new Shell.Run(0, rows.replace(';', '\n').replace('@', '\0'), "");

    assertThat(shell.run("scan c -k 1 " + options + " -e marble")).isEqualTo(expected);
    assertThat(shell.run("search --corpus c -k 1 " + options + " -e marble")).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zebra", "zebra -q", "zebra --tally", "marble -l -m 0", "a -q --best 0"})
  void noMatchGivesStatusOne(String query) {
    assertThat(shell.run("scan " + query + " c").status()).isEqualTo(1);
  }

  @Test
  void unreadableFileIsNamedAndTheRestGoesOn() {
    assertThat(shell.run("scan -l marble absent c/b"))
        .isEqualTo(new Shell.Run(2, "c/b\n", "nearfind: absent: no such file or folder\n"));
    assertThat(shell.run("scan -q marble absent c/b").status()).isZero();
  }

  @Test
  void lineOfManyPartsComesWhole() throws IOException {
    String line = "é".repeat(100_000) + "marble" + "x".repeat(100_000) + "marble";
    shell.write("long", line + "\n");

    assertThat(shell.run("scan marble long").lines()).containsExactly("long:1:" + line);
    assertThat(shell.run("scan --vimgrep marble long").lines())
        .containsExactly("long:1:100001:" + line, "long:1:200007:" + line);
    assertThat(shell.run("scan --best 1 marble long").out()).matches("long:1:…é+marblex+…\n");
  }

  @Test
  void recordsAreNamedSoThatRowsStillCutOnColons() throws IOException {
    shell.write("r.jsonl", "{\"id\":\"a:1\",\"t\":\"marble\"}\n");
    String scan = "scan marble r.jsonl --text-field t";

    assertThat(shell.run(scan + " --id-field id").out()).isEqualTo("r.jsonl[a%3A1].t:1:marble\n");
    assertThat(shell.run(scan + " --json").out()).endsWith("\"record\":1,\"field\":\"t\"}\n");
    assertThat(shell.run(scan + " --json --id-field id --alignment").out())
        .endsWith("\"record\":\"a:1\",\"field\":\"t\",\"cigar\":\"6=\"}\n");
  }

  @Test
  void csvQuotesCellsAndRunsNoFormula() {
    shell.input("=1+1 \"é\",x\n");

    assertThat(shell.run("scan --csv -e =1+1 -e '\"é\",x'").out())
        .isEqualTo(
            "\uFEFFdoc,pattern,line,column,start,end,errors,text,record,field\r\n"
                + "<stdin>,'=1+1,1,1,0,4,0,'=1+1,,\r\n"
                + "<stdin>,\"\"\"é\"\",x\",1,6,5,10,0,\"\"\"é\"\",x\",,\r\n");
    assertThat(shell.run("scan --csv --tally -e ' @a' -e -b -e +1").out())
        .isEqualTo("\uFEFFpattern,count\r\n' @a,0\r\n'-b,0\r\n'+1,1\r\n");
  }

  @Test
  void controlCharactersReachAPipeAsTheyAre() {
    assertThat(shell.input("a\033[2J\n").run("scan a").out()).isEqualTo("<stdin>:1:a\033[2J\n");
  }

  @Test
  @Timeout(60)
  void rowsAreSentWhileTheInputIsStillOpen() throws Exception {
    Pipe input = Pipe.open();
    Pipe output = Pipe.open();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    CompletableFuture<Integer> status =
        CompletableFuture.supplyAsync(
            () ->
                shell.run(
                    "scan marble",
                    Channels.newInputStream(input.source()),
                    Channels.newOutputStream(output.sink()),
                    err),
            task -> new Thread(task).start());

    input.sink().write(UTF_8.encode("a marble\n"));
    try (BufferedReader rows = new BufferedReader(Channels.newReader(output.source(), UTF_8))) {
      assertThat(rows.readLine()).isEqualTo("<stdin>:1:a marble");
    }
    input.sink().write(UTF_8.encode("a marble that nobody reads\n"));

    assertThat(status.get()).isZero();
    assertThat(err.size()).isZero();
    input.sink().close();
  }

  @Test
  void fullDiskIsAnError() {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();

    assertThat(shell.run("scan marble c", InputStream.nullInputStream(), full, err)).isEqualTo(2);
    assertThat(err.toString(UTF_8))
        .isEqualTo("nearfind: cannot write the output: No space left on device\n");
  }

  @Test
  void faultsOfTheProgramItselfAreDescribedToo() {
    WorkingFolder here = new WorkingFolder(Environment.of(folder, Map.of()));
    assertThat(ErrorMessages.describe(new IllegalStateException(new OutOfMemoryError()), here))
        .contains("out of memory", "NEARFIND_JAVA_OPTS=-Xmx");
    assertThat(ErrorMessages.describe(new IllegalStateException("lost"), here))
        .startsWith("internal error: java.lang.IllegalStateException: lost (in ");
  }
}
