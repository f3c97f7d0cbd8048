package dev.nearfind.spark.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.spark.LocalSpark;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @TempDir Path folder;
  private final SparkSession spark = LocalSpark.session();

  private record Run(int status, String out, String errors) {
    List<String> values(String field) {
      return Pattern.compile("\"" + field + "\":\"?([^\",}]*)")
          .matcher(out)
          .results()
          .map(found -> found.group(1))
          .toList();
    }
  }

  /** In the command and in what it prints, {@code ~} stands for the folder. */
  private Run run(String command) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter errors = new StringWriter();
    String home = folder.toString();
    String[] words =
        Stream.of(command.split(" ", -1))
            .map(word -> word.replace("~", home))
            .toArray(String[]::new);
    int status = Main.run(words, out, new PrintWriter(errors));
    return new Run(
        status, out.toString(UTF_8).replace(home, "~"), errors.toString().replace(home, "~"));
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  @Test
  void readsTextFilesHoweverTheyWereSavedAndNamesThoseItCannot() throws IOException {
    write("_a b:c[1].txt", "\uFEFFx\r\ncafe\u0301");
    write("cr.txt", "x\rcafé");
    Files.writeString(folder.resolve("utf16.txt"), "x\ncafé", UTF_16);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("z.gz")))) {
      out.write("x\ncafé".getBytes(UTF_8));
    }
    write(".hidden", "café");
    write("binary1", "\177ELF\0café");
    write("binary2", "\177ELF\0café");
    Files.writeString(folder.resolve("latin.txt"), "café", ISO_8859_1);
    Files.createSymbolicLink(folder.resolve("loop"), folder);

    Run run = run("scan --format text cafe\u0301 ~ ~/cr.txt");
    assertThat(run.values("doc"))
        .containsExactly("~/_a b:c[1].txt", "~/cr.txt", "~/utf16.txt", "~/z.gz");
    assertThat(run.values("line")).containsOnly("2");
    assertThat(run.values("start")).containsOnly("2");
    assertThat(run.errors().lines())
        .containsExactly(
            "nearfind: ~/loop: a symbolic link, so skipped",
            "nearfind: ~/binary1 and 1 more: binary, so skipped",
            "nearfind: ~/.hidden: hidden, so skipped",
            "nearfind: ~/latin.txt: not valid UTF-8, so read with U+FFFD in places; see --encoding");
    assertThat(run("scan --format text --encoding latin1 café ~/latin.txt").status()).isZero();
  }

  @Test
  void indexesParquetAndSearchesWithTheOptionsOfTheCommandLine() throws IOException {
    spark
        .sql("values (1, 'GARBLE marbles'), (2, 'Marblé'), (3, 'marble stone'), (4, null)")
        .write()
        .parquet(folder + "/rows");
    String rows = " --format parquet --id-field col1 --text-field col2 ~/rows";
    assertThat(run("index --index ~/i --shard-size 1m --null-as-empty" + rows))
        .isEqualTo(new Run(0, "", "nearfind: added 4 documents to ~/i\n"));
    String search =
        "search --index ~/i -iw --ignore-accents -k 20% --not stone --algorithm rabin-karp";
    assertThat(run(search + " --best 2 marble").values("text")).containsExactly("Marblé", "GARBLE");
    assertThat(run(search + " --limit 2 marble").values("text"))
        .containsExactly("GARBLE", "marbles");
    assertThat(run("search --index ~/i absent")).isEqualTo(new Run(1, "", ""));
    assertThat(run("search --index ~/i stone --output ~/o --output-format parquet").status())
        .isZero();
    assertThat(spark.read().parquet(folder + "/o").first().mkString("|"))
        .isEqualTo("3|stone|1|8|7|12|0|stone");
  }

  @Test
  void keepsTheOrderOfPatternsAndEscapesControlCharacters() throws IOException {
    write("rows.jsonl", "{\"id\":7,\"text\":\"a\\u009bc\"}\n");
    Files.writeString(folder.resolve("patterns"), "ayc\ncafé\n", ISO_8859_1);
    Run run =
        run("scan --format jsonl --max-errors 1 -e azc --file ~/patterns -e axc ~/rows.jsonl");
    assertThat(run.values("pattern")).containsExactly("azc", "ayc", "axc");
    assertThat(run.values("text")).containsOnly("a\\u009bc");
    assertThat(run.errors()).contains("~/patterns: the pattern on line 2 holds U+FFFD");
  }

  @Test
  void takesAListAndAddsItsIdsAndTheTextAround() throws IOException {
    write("list.csv", "id;name;k\nA;marble;1\nB;marble;0\n");
    write("more.json", "[{\"id\":\"C\",\"name\":\"garble\"}]");
    write("a.txt", "a garble b");
    Run run = run("scan --format text --list ~/list.csv --list ~/more.json --around 2 ~/a.txt");
    assertThat(run.values("id")).containsExactly("A", "C");
    assertThat(run.values("before")).containsOnly("a ");
    assertThat(run.values("after")).containsOnly(" b");
    assertThat(run("scan --help").out()).contains("--list FILE", "--best-per-place");
    assertThat(run("--help").out()).contains("search a sharded index");
  }

  @Test
  void readsOrReportsFilesWhoseNamesAreNotUtf8() throws IOException {
    String row = "{\"id\":\"a\",\"text\":\"marble\"}\n";
    write("plain.jsonl", row);
    Files.writeString(Path.of(URI.create(folder.toUri() + "caf%E9.jsonl")), row);
    Path inner = Files.createDirectory(Path.of(URI.create(folder.toUri() + "d%FF")));
    Files.writeString(inner.resolve("b.jsonl"), row);
    assertThat(run("scan --format text marble ~").values("doc"))
        .containsExactly("~/caf\\\\xE9.jsonl", "~/d\\\\xFF/b.jsonl", "~/plain.jsonl");
    assertThat(run("scan --format text marble ~/c*.jsonl").values("doc"))
        .containsExactly("file:~/caf\\\\xE9.jsonl");
    Run rows = run("scan --format jsonl marble ~");
    assertThat(rows.values("doc")).hasSize(1);
    assertThat(rows.errors())
        .startsWith("nearfind: not searched: 2 files with a name that Spark cannot decode");
  }

  @Test
  void everySearchSaysWhichDocumentsWereNotSearched() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    write("in/a.txt", "marble");
    write("in/b.pdf", "%PDF-1.4 marble");
    write("in/c.docx", "PK\3\4\0marble");
    String line =
        "nearfind: not searched: 2 files in a format that is not read on Spark;"
            + " --explain lists them\n";
    assertThat(run("scan --format text marble ~/in").errors()).isEqualTo(line);
    assertThat(run("index --index ~/i --format text ~/in").errors()).startsWith(line);
    assertThat(run("search --index ~/i absent")).isEqualTo(new Run(1, "", line));
    assertThat(run("search --index ~/i --explain marble").errors())
        .contains("~/in/b.pdf: a file in a format", "~/in/c.docx: a file in a format");
    assertThat(run("search --index ~/i --no-messages marble").errors()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          scan x ~                                 | --format is needed
          scan --format csv x ~                    | --format needs one of text, jsonl, parquet
          scan --format text x                     | there is no PATH to read
          scan --format text x ~/none              | ~/none: no such file or folder
          scan --format text -f ~/none ~           | ~/none does not exist
          scan --format text -k 3 abc ~            | too short for k = 3
          scan --format text -k many abc ~         | -k needs a number
          scan --format text x ~/null --output ~   | already exists
          scan --format jsonl x ~/null             | the row 'a' has no text: 'text' is null
          scan --format jsonl --id-field n x ~/null | a row has no id: 'n' is null
          scan --format jsonl x ~/broken           | ~/broken
          scan --format parquet x ~/broken         | ~/broken
          index --format text --index ~ ~/null     | is not a sharded nearfind index
          search --index ~/none x                  | there is no index at file:~/none
          search --index ~ --cache-size lots x     | 'lots' is not a size
          search x                                 | --index DIR is needed
          find x                                   | 'find' is not a command
          scan --format text --colour x ~          | --colour
          scan --format text --list ~/null --list-id n ~ | there is no column 'n'
          scan --format text --list ~/book ~       | cannot be read as a workbook
          search --index ~ x y                     | 'y' is one word too many
          """)
  void explainsBadInputInOneLine(String command, String explanation) throws IOException {
    write("book", "PK\3\4\0");
    write("null", "{\"id\":\"a\"}\n");
    write("broken", "{\"id\":\"a\",\"text\":\"x\"}\n{\"id\":\n");
    Run run = run(command);
    assertThat(run.errors()).startsWith("nearfind: ").contains(explanation).hasLineCount(1);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void screensAgainstABaselineAndReportsOnAList() throws IOException {
    write(
        "rows.jsonl",
        "{\"id\":1,\"text\":\"Zoe Pipkin at the bank\"}\n{\"id\":2,\"text\":\"Dear Zoë Pipkin, Straße 3\"}\n");
    write("list.csv", "id,name,a.b\n7,Zoe Pipkin,high\n7,Pipkin,high\n8,Wobble,low\n");
    write("names.csv", "name\nPipkin\n");
    run("index --index ~/i --format jsonl ~/rows.jsonl");
    for (String command : List.of("scan --format jsonl ~/rows.jsonl ", "search --index ~/i ")) {
      Run near =
          run(
              command
                  + "--list ~/list.csv --list-keep a.b --near bank --within 8 --fingerprint --whole-documents");
      assertThat(near.values("a.b")).containsExactly("high", "high");
      write("seen.json", near.out());
      Run rest = run(command + "--list ~/list.csv --baseline ~/seen.json");
      assertThat(rest.values("doc")).containsExactly("2");
      assertThat(rest.errors())
          .isEqualTo("nearfind: baseline: dropped 2 matches that were seen before\n");
    }
    assertThat(run("search --index ~/i --list ~/names.csv --fingerprint").values("fingerprint"))
        .endsWith("f9648e36e05c138c883244b70");
    assertThat(
            run("search --index ~/i --list ~/list.csv --tally-by-id --list-keep a.b").out().lines())
        .containsExactly(
            "{\"pattern\":\"Zoe Pipkin\",\"count\":2,\"id\":\"7\",\"a.b\":\"high\"}",
            "{\"pattern\":\"Wobble\",\"count\":0,\"id\":\"8\",\"a.b\":\"low\"}");
    assertThat(run("search --index ~/i --tally Wobble"))
        .isEqualTo(new Run(1, "{\"pattern\":\"Wobble\",\"count\":0}\n", ""));
  }
}
