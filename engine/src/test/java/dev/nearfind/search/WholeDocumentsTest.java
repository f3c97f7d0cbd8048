package dev.nearfind.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.scan.ParallelScan;
import dev.nearfind.scan.ScanSource;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.write.SourceWriter;
import dev.nearfind.store.write.StoreWriter;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.sink.TextSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

/**
 * Holds whole documents to the oracle, on random files whose parts are known to belong together.
 */
class WholeDocumentsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 30);
  private static final List<String> WORDS = List.of("apple", "birch", "cedar");

  /** A text of a file. Those with the same {@code unit} are one whole document. */
  private record Part(String member, long record, String id, String field, String text, int unit) {}

  private record Source(String name, List<Part> parts) implements ScanSource {
    @Override
    public long size() {
      return 1;
    }

    @Override
    public void read(TextSink sink, Consumer<Runnable> inTurn) {
      String member = null;
      for (Part part : parts) {
        if (!part.member.equals(member)) {
          member = part.member;
          sink.document(member);
        }
        if (part.record > 0 || part.field != null) {
          sink.record(part.record, part.id, part.field);
        }
        byte[] utf8 = Utf8.encode(part.text);
        for (int from = 0; from < utf8.length; from += 7) {
          sink.write(utf8, from, Math.min(7, utf8.length - from));
          sink.pause();
        }
      }
    }
  }

  /** Makes files of every kind, with their usual extensions and with none. */
  private static final class Generator {
    private final Random random;
    private List<Part> parts = new ArrayList<>();
    private int units;

    Generator(long seed) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    List<Source> files() {
      List<Source> files = new ArrayList<>();
      // A space sorts before "!", so one file can come between another and its attachments.
      for (String stem : List.of("a", "a 2", "b", "c", "d")) {
        parts = new ArrayList<>();
        String name = stem + add("", random.nextInt(8), random.nextBoolean(), 0, 0);
        files.add(new Source(name, parts));
      }
      files.sort(Comparator.comparing(Source::name));
      return files;
    }

    /** Adds a document, as part of a unit unless that is 0, and returns its extension. */
    private String add(String stem, int kind, boolean named, int outer, int depth) {
      String extension =
          !named
              ? ""
              : List.of(".txt", ".pdf", ".xlsx", ".fa", ".csv", ".eml", ".mbox", ".zip").get(kind);
      String member = stem.isEmpty() ? "" : stem + extension;
      int unit = outer > 0 ? outer : ++units;
      int records = kind == 0 || kind == 5 ? 1 : kind == 7 ? 0 : 2 + random.nextInt(10);
      int[] messages = new int[records + 1];
      for (int n = 1; n <= records; n++) {
        messages[n] = kind == 6 && outer == 0 ? ++units : unit;
        switch (kind) {
          case 0 -> parts.add(new Part(member, 0, null, null, text(" "), unit));
          case 1 ->
              parts.add(new Part(member, n, null, null, (named ? "From: " : "") + text(" "), unit));
          case 2 -> parts.add(new Part(member, n, "Sheet" + n, null, text("\t") + "\n", unit));
          case 3 -> parts.add(new Part(member, n, "chr" + n, null, text(""), ++units));
          case 4 -> {
            parts.add(new Part(member, n, null, named ? "path" : "title", text(" "), ++units));
            parts.add(new Part(member, n, null, "body", text(" "), units));
          }
          default -> parts.add(new Part(member, n, null, null, "To: " + text("\n"), messages[n]));
        }
      }
      if (kind == 1 && random.nextBoolean()) {
        parts.add(new Part(member, records, null, "links", text(" "), unit));
      }
      for (int n = 0;
          depth < 2 && kind != 0 && kind != 3 && kind != 4 && n < random.nextInt(5);
          n++) {
        int message = kind == 6 ? 1 + random.nextInt(records) : 2;
        int holder = kind == 6 ? messages[message] : kind == 7 ? outer : unit;
        add(
            member + "!/" + message + "/m" + n,
            random.nextInt(8),
            random.nextBoolean(),
            holder,
            depth + 1);
      }
      return extension;
    }

    private String text(String space) {
      StringBuilder text = new StringBuilder("x");
      for (int words = random.nextInt(4); words > 0; words--) {
        text.append(space).append("y".repeat(random.nextInt(4) == 0 ? 300 : 2));
        text.append(WORDS.get(random.nextInt(random.nextInt(4) == 0 ? 3 : 2)));
      }
      return text.toString();
    }
  }

  @Test
  void scanAndIndexJudgeWhatBelongsTogether() throws IOException {
    long changed = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      List<Source> files = new Generator(seed).files();
      Query query = Query.of("apple", "birch").judgingWholeDocuments();
      query = seed % 3 != 0 ? query.requiringAll() : query;
      query = seed % 3 != 1 ? query.andNot("cedar") : query;
      query = seed % 5 == 0 ? query.near("yy", "x").within(0) : query;
      List<String> expected = expected(query, files, /* whole= */ true);
      changed += expected.equals(expected(query, files, /* whole= */ false)) ? 0 : 1;
      SearchOptions options = SearchOptions.defaults().withThreads(2);
      Results scan = ParallelScan.of(new CompiledQuery(query), options, files.iterator(), 8 + seed);
      assertThat(rows(scan))
          .as("scan, seed %d", seed)
          .containsExactlyInAnyOrderElementsOf(expected);
      try (Searcher searcher = index(files, new BlockLayout(16 << (seed % 6), 16))) {
        assertThat(rows(searcher.search(query, options)))
            .as("index, seed %d", seed)
            .isEqualTo(expected);
      }
    }
    assertThat(changed).isGreaterThan(SEEDS / 2);
  }

  @Test
  void theHiddenFieldsOfAPlainDocumentAreAlwaysJudgedWithItsText() throws IOException {
    Source file =
        new Source(
            "a",
            List.of(
                new Part("", 0, null, null, "apple", 1),
                new Part("", 1, null, "path", "birch", 1)));
    try (Searcher searcher = index(List.of(file), BlockLayout.STANDARD)) {
      assertThat(rows(searcher.search(Query.of("apple", "birch").requiringAll()))).hasSize(2);
      assertThat(rows(searcher.search(Query.of("birch").andNot("apple")))).isEmpty();
    }
  }

  private static List<String> expected(Query query, List<Source> files, boolean whole) {
    Oracle oracle = new Oracle(query);
    Map<String, List<String>> rows = new TreeMap<>();
    for (Source file : files) {
      Map<Object, Boolean> admitted = new HashMap<>();
      Function<Part, Object> unit = part -> whole ? part.unit : part.member + part.record;
      for (Part part : file.parts) {
        boolean isKept =
            admitted.computeIfAbsent(
                unit.apply(part),
                key ->
                    oracle.admits(
                        file.parts.stream()
                            .filter(other -> unit.apply(other).equals(key))
                            .map(Part::text)
                            .toList()));
        String name = file.name + part.member;
        for (Oracle.Span span : isKept ? oracle.matches(part.text) : List.<Oracle.Span>of()) {
          rows.computeIfAbsent(name, unused -> new ArrayList<>())
              .add(name + ":" + part.record + ":" + part.field + ":" + span.start());
        }
      }
    }
    return rows.values().stream().flatMap(List::stream).toList();
  }

  private static List<String> rows(Results results) {
    return results
        .hits()
        .map(
            hit ->
                hit.document()
                    + ":"
                    + hit.recordNumber().orElse(0)
                    + ":"
                    + hit.field().orElse(null)
                    + ":"
                    + hit.start())
        .toList();
  }

  private static Searcher index(List<Source> files, BlockLayout layout) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (StoreWriter store = StoreWriter.open(IndexLocation.of(directory), layout)) {
      for (Source file : files) {
        SourceWriter writer = store.writer(0, 1);
        writer.begin(IndexSchema.NO_ROOT, file.name, 0, 0);
        file.read(writer, Runnable::run);
        writer.end(file.name, SourceMetadata.ofText(0));
      }
      store.commit();
    }
    return Searcher.open(directory);
  }
}
