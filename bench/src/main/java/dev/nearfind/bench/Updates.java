package dev.nearfind.bench;

import dev.nearfind.Query;
import dev.nearfind.index.Indexer;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.apache.lucene.util.IOUtils;

/** An index after many small updates, against a fresh build of the same files. */
final class Updates {
  private Updates() {}

  static void run(Lab lab) throws IOException {
    Path corpus = Growth.tenth(lab);
    Path aged = lab.file("aged.index");
    IOUtils.rm(aged);
    lab.nearfind("index", "--index", aged, corpus).seconds();
    Draws draws = lab.draws("updates");
    List<Path> files = Draws.filesOf(corpus.toString());
    for (int update = 0; update < 200; update++) {
      for (int edits = 0; edits < 5; edits++) {
        Files.writeString(
            draws.oneOf(files), "edited in update " + update + "\n", StandardOpenOption.APPEND);
      }
      try (Indexer indexer = Indexer.open(aged)) {
        indexer.syncAll();
        indexer.commit();
      }
    }
    lab.build(corpus.toString());
    Path fresh = lab.index(corpus.toString());
    Table table =
        new Table("After 200 updates of five files each, on a tenth of `linux`", Table.Ratio.TIME);
    try (Searcher old = Searcher.open(aged);
        Searcher young = Searcher.open(fresh)) {
      for (int k : new int[] {0, 2}) {
        Row row = table.row("12 to 20 characters, k=" + k + ", warm", "a fresh build", 1.5);
        List<Query> queries = Searches.near(draws.phrases(corpus.toString(), 12, 20), k);
        Searches.warmUp(old, queries);
        for (Query query : queries) {
          double[] times =
              Timing.alternate(
                  Timing.warm(Searches.lines(old, query)),
                  Timing.warm(Searches.lines(young, query)));
          row.add(times[0], times[1]);
          lab.expectSame(
              query + " after updates",
              Searches.places(old.search(query)),
              Searches.places(young.search(query)));
        }
      }
    }
    table.print(
        "Its size is "
            + Row.number((double) Builds.bytesIn(aged) / Builds.bytesIn(fresh), 3)
            + " times that of the fresh build; the target is at most 1.5.");
  }
}
