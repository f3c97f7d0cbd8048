package dev.nearfind.lucene;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Makes indexes in memory, which need no closing. */
final class SmallIndex {
  private SmallIndex() {}

  /** Returns a searcher of documents that each have one stored text and its grams. */
  static IndexSearcher of(String... texts) throws IOException {
    return of(
        Stream.of(texts)
            .map(
                text ->
                    List.of(
                        new TextField("body", text, Field.Store.YES), new GramField("body", text)))
            .toList());
  }

  static IndexSearcher of(List<? extends List<Field>> documents) throws IOException {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocuments(documents);
    }
    return new IndexSearcher(DirectoryReader.open(directory));
  }
}
