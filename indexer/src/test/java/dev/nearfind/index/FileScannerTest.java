package dev.nearfind.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Environment;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.glob.DocumentGlobs;
import dev.nearfind.search.Searcher;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class FileScannerTest {
  private static final FileOptions DEFAULTS = FileOptions.defaults();

  private final Workspace work = Workspace.inMemory();

  /** Returns an archive of names and texts, in the order given. */
  static byte[] zip(String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < members.length; i += 2) {
        zip.putNextEntry(new ZipEntry(members[i]));
        zip.write(members[i + 1].getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void membersOfAnArchiveComeInOrderOfNameAsInTheIndex() throws IOException {
    String filler = "no match here\n".repeat(30_000);
    work.write(
        "c/a.zip",
        zip("z", "fig z", "none", filler, "m", filler + "fig m\n" + filler, "b/c", "fig b"));
    work.write("c/a.zip copy", "fig before");
    work.write("c/a.zip.txt", "fig after");
    work.sync("c");
    assertThat(work.scan("fig", DEFAULTS, "c"))
        .containsExactly(
            "c/a.zip copy:fig before",
            "c/a.zip!/b/c:fig b",
            "c/a.zip!/m:fig m",
            "c/a.zip!/z:fig z",
            "c/a.zip.txt:fig after")
        .isEqualTo(work.search("fig"));
  }

  @Test
  void anArchiveThatIsNamedItselfGetsOneSeparator() throws IOException {
    work.write("a.zip", zip("m.txt", "fig", "p.bin", "\0\1\2\3\0\0\7"));
    List<Notice> notices = new ArrayList<>();
    Results scan =
        FileScanner.of(DEFAULTS, notices::add)
            .scan(Query.of("fig"), List.of(work.path("a.zip")), SearchOptions.defaults());
    assertThat(work.rows(scan)).containsExactly("a.zip!/m.txt:fig");
    work.commit(
        indexer -> {
          indexer.setListener(notices::add);
          return indexer.sync(work.path("a.zip"));
        });
    assertThat(work.search("fig")).containsExactly("a.zip!/m.txt:fig");
    try (IndexStatus status = IndexStatus.open(work.index())) {
      status.forEachNotice(notices::add);
    }
    assertThat(notices).map(Notice::document).hasSize(3).containsOnly("a.zip!/p.bin");
    work.write("a.zip", zip("m.txt", "plum"));
    assertThat(work.changes()).containsExactly("CHANGED a.zip");
  }

  @Test
  void globsChooseTheSameDocumentsOfAnIndexAsOfAScan() throws IOException {
    for (String name :
        List.of("c/a.c", "c/sub/b.c", "c/sub/b.h", "c/sub/deep/d.c", "c/Hi!/e.c", "c/v.1!/f.c")) {
      work.write(name, "fig");
    }
    work.write("c/sub/box.zip", zip("m.c", "fig"));
    work.sync("c");
    List<String> choices =
        List.of(
            "*.c",
            "!*.c",
            "!sub/",
            "!c",
            "!deep",
            "c/sub/*.c",
            "c/sub/**",
            "!c/sub/**",
            "*.zip",
            "!*!");
    Set<List<String>> outcomes = new HashSet<>();
    try (Searcher searcher = Searcher.open(work.index())) {
      for (String first : choices) {
        for (String second : choices) {
          for (String start : List.of("c", "c/sub", "c/sub/b.h")) {
            List<String> globs = List.of(first, second);
            List<Path> paths = start.equals("c") ? List.of() : List.of(work.path(start));
            DocumentGlobs filter =
                DocumentGlobs.of(globs)
                    .startingAt(paths, () -> List.of(work.path("c")), Environment.ofProcess());
            List<String> found =
                work.rows(
                    searcher.search(
                        Query.of("fig"),
                        SearchOptions.defaults().withPaths(paths).withDocumentFilter(filter)));
            assertThat(found)
                .as("%s in %s", globs, start)
                .isEqualTo(work.scan("fig", DEFAULTS.withGlobs(globs), start));
            outcomes.add(found);
          }
        }
      }
    }
    assertThat(outcomes).hasSizeGreaterThan(10);
  }

  @Test
  void pathsAreMergedByTheNamesThatAreShown() throws IOException {
    for (String name : List.of("/work/b/1", "/work/a", "/work/b.txt", "/else/x", "/zoo")) {
      work.write(name, "fig");
    }
    work.sync("/");
    assertThat(work.scan("fig", DEFAULTS, "b", "/", "b/1", "./a"))
        .containsExactly("/else/x:fig", "/zoo:fig", "a:fig", "b.txt:fig", "b/1:fig")
        .isEqualTo(work.search("fig"));
  }

  @Test
  void aFaultCostsOnlyItsFileAndIsToldInTurn() throws IOException {
    work.write("c/a", "fig");
    work.write("c/b.gz", new byte[] {0x1f, (byte) 0x8b, 8, 0, 0});
    work.write("c/c", "fig");
    List<String> events = new ArrayList<>();
    FileScanner.of(DEFAULTS, notice -> events.add(notice.kind() + " " + notice.document()))
        .scan(
            Query.of("fig"),
            List.of(work.path("c"), work.path("missing")),
            SearchOptions.defaults())
        .hits()
        .forEach(hit -> events.add(hit.document()));
    assertThat(events).containsExactly("c/a", "ERROR c/b.gz", "c/c", "ERROR missing");
    for (int run = 0; run < 2; run++) {
      assertThat(work.sync("c").problems()).extracting(Notice::document).containsExactly("c/b.gz");
      assertThat(work.search("fig")).containsExactly("c/a:fig", "c/c:fig");
    }
  }

  @Test
  void conditionsJudgeEachRecord() throws IOException {
    work.write(
        "r.jsonl",
        "{\"a\":\"fig\",\"b\":\"plum\"}\n{\"a\":\"fig\",\"b\":\"lime\"}\n{\"a\":\"fig plum\",\"b\":\"rot\"}\n");
    Query query = Query.of("fig", "plum").requiringAll().andNot("rot");
    Results results =
        FileScanner.of(DEFAULTS.withTextFields(List.of("a", "b")), notice -> {})
            .scan(query, List.of(work.path("r.jsonl")), SearchOptions.defaults());
    assertThat(
            results.hits().map(hit -> hit.recordNumber().orElseThrow() + hit.field().orElseThrow()))
        .containsExactly("1a", "1b");
  }

  @Test
  void anArchiveInAStreamIsSortedAndALimitOnOneMemberSparesTheRest() throws IOException {
    InputStream in =
        new ByteArrayInputStream(
            zip("z", "fig z", "skipped", "fig", "m", "fig m\n".repeat(50_000)));
    SearchOptions options =
        SearchOptions.defaults()
            .withMaxLinesPerDocument(1)
            .withDocumentFilter(name -> !name.endsWith("d"));
    assertThat(
            work.rows(
                FileScanner.of(DEFAULTS, notice -> {}).scan(Query.of("fig"), "-", in, options)))
        .containsExactly("-!/m:fig m", "-!/z:fig z");
  }

  @Test
  void aStreamIsDecodedAsAFileIs() {
    InputStream in =
        new ByteArrayInputStream("\uFEFFone\r\ncafe\u0301\r\n".getBytes(StandardCharsets.UTF_16LE));
    Results results =
        FileScanner.of(DEFAULTS, notice -> {})
            .scan(Query.of("café"), "<stdin>", in, SearchOptions.defaults());
    assertThat(results.hits()).singleElement().hasToString("<stdin>:2:1: café (0)");
  }
}
