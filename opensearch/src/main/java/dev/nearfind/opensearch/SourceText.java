package dev.nearfind.opensearch;

import dev.nearfind.lucene.TextSource;
import dev.nearfind.option.TypedText;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SourceLookup;

/** Reads the text of a field of any other type from {@code _source}. */
record SourceText(MappedFieldType type, QueryShardContext context) implements TextSource {
  @Override
  public Values open(LeafReader segment) {
    LeafReaderContext leaf = segment.getContext();
    ValueFetcher fetcher = type.valueFetcher(context, context.lookup(), null);
    fetcher.setNextReader(leaf);
    SourceLookup source = new SourceLookup();
    return doc -> {
      source.setSegmentAndDocument(leaf, doc);
      return fetcher.fetchValues(source).stream()
          .map(value -> TypedText.normalize(value.toString()))
          .toList();
    };
  }
}
