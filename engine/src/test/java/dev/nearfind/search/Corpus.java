package dev.nearfind.search;

import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.scan.ParallelScan;
import dev.nearfind.scan.ScanSource;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.Format1Writer;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.store.write.SourceWriter;
import dev.nearfind.store.write.StoreWriter;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.sink.TextSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Documents for a test, which can be scanned or indexed with windows and blocks of any size. */
record Corpus(List<Text> texts) {
  /** A plain document, or one field of a record. Those of a document stand together, in order. */
  record Text(String document, long record, String field, String content) {
    String id() {
      return record % 2 == 0 ? null : "id" + record;
    }
  }

  /** Returns plain documents named {@code 0}, {@code 1} and so on. */
  static Corpus of(String... contents) {
    return new Corpus(
        IntStream.range(0, contents.length)
            .mapToObj(i -> new Text("" + i, 0, null, contents[i]))
            .toList());
  }

  private List<String> documents() {
    return texts.stream().map(Text::document).distinct().toList();
  }

  private void write(String document, TextSink sink, Random random) {
    sink.document("");
    for (Text text : texts) {
      if (text.document.equals(document)) {
        if (text.record > 0) {
          sink.record(text.record, text.id(), text.field);
        }
        byte[] utf8 = Utf8.encode(text.content);
        for (int from = 0, to; from < utf8.length; from = to) {
          to =
              Utf8.ceiling(
                  utf8,
                  Math.min(utf8.length, from + 1 + random.nextInt(20 + utf8.length / 4)),
                  utf8.length);
          sink.write(utf8, from, to - from);
          if (random.nextInt(8) == 0) {
            sink.pause();
          }
        }
      }
    }
  }

  Results scan(CompiledQuery plan, SearchOptions options, int windowBytes) {
    return ParallelScan.of(
        plan,
        options,
        documents().stream().map(name -> new Document(this, name)).iterator(),
        windowBytes);
  }

  private record Document(Corpus corpus, String name) implements ScanSource {

    @Override
    public long size() {
      return name.hashCode() % 2 == 0 ? 1 : Long.MAX_VALUE;
    }

    @Override
    public void read(TextSink sink, Consumer<Runnable> inTurn) {
      corpus.write(name, sink, new Random(name.hashCode()));
    }
  }

  Searcher index() throws IOException {
    return index(BlockLayout.STANDARD, Long.MAX_VALUE, new Random(0));
  }

  /** Returns an index of the documents as release 1.0.0 would have written it. */
  Directory indexInFormat1(BlockLayout layout, Random random) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (Format1Writer writer = new Format1Writer(directory, layout, random)) {
      for (String document : documents()) {
        writer.add(
            document,
            texts.stream()
                .filter(text -> text.document.equals(document))
                .map(
                    text ->
                        new Format1Writer.Text(text.record, text.id(), text.field, text.content))
                .toList());
      }
    }
    return directory;
  }

  /** Indexes the documents out of order and on two writers, among others that are deleted again. */
  Searcher index(BlockLayout geometry, long batchBytes, Random random) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    List<String> documents = new ArrayList<>(documents());
    Collections.shuffle(documents, random);
    try (StoreWriter store = StoreWriter.open(IndexLocation.of(directory), geometry)) {
      store.limitBatches(batchBytes);
      for (String document : documents) {
        for (int copies = random.nextInt(4) == 0 ? 2 : 1; copies > 0; copies--) {
          SourceWriter writer = store.writer(random.nextInt(2), 2);
          long source = writer.begin(IndexSchema.NO_ROOT, document, 0, 0);
          write(document, writer, random);
          writer.end(document, SourceMetadata.ofText(0));
          if (copies > 1) {
            store.delete(source);
          }
        }
      }
      store.commit();
    }
    return Searcher.open(directory);
  }
}
