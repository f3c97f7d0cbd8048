package dev.nearfind.store.read;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.IndexFormat;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.path.DocumentName;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * Looks up and lists the {@link CatalogEntry} of each source in an index, by root and key. It
 * belongs to one thread.
 */
public final class Catalog {
  /** Entries in the code point order of their keys. */
  public interface Listing {
    @Nullable CatalogEntry next() throws IOException;
  }

  private final DirectoryReader reader;
  private final IndexFormat format;
  private final IndexLocation location;
  private final @Nullable BinaryValueReader[] entries;
  private final @Nullable Bits live;
  private @Nullable PostingsEnum postings;
  private @Nullable TermsEnum lookups;

  public Catalog(DirectoryReader reader, IndexFormat format, IndexLocation location) {
    this.format = format;
    this.location = location;
    this.reader = reader;
    entries = new BinaryValueReader[reader.leaves().size()];
    live = MultiBits.getLiveDocs(reader);
  }

  public @Nullable CatalogEntry find(int root, String key) throws IOException {
    try {
      lookups = lookups != null ? lookups : tags();
      return lookups.seekExact(IndexSchema.keyTag(root, Utf8.encode(key)))
          ? entryAt(lookups)
          : null;
    } catch (IOException | RuntimeException | InternalError e) {
      throw location.explain(e);
    }
  }

  /** Lists the entries of a root whose keys start with a prefix. */
  public Listing list(int root, String prefix) throws IOException {
    PrefixIterator tags = new PrefixIterator(IndexSchema.keyTag(root, Utf8.encode(prefix)));
    return () -> {
      try {
        CatalogEntry entry = null;
        while (entry == null && tags.next()) {
          entry = entryAt(tags.terms);
        }
        return entry;
      } catch (IOException | RuntimeException | InternalError e) {
        throw location.explain(e);
      }
    };
  }

  /** Returns whether there is a source, or a document, at or below a name within a root. */
  boolean holdsAnythingAt(int root, String name) throws IOException {
    for (String prefix : List.of(name + "/", DocumentName.memberPrefix(name))) {
      for (PrefixIterator tags = new PrefixIterator(IndexSchema.nameTag(root, Utf8.encode(prefix)));
          tags.next(); ) {
        if (liveDoc(tags.terms) != NO_MORE_DOCS) {
          return true;
        }
      }
    }
    TermsEnum tags = tags();
    return tags.seekExact(IndexSchema.nameTag(root, Utf8.encode(name)))
        && liveDoc(tags) != NO_MORE_DOCS;
  }

  private TermsEnum tags() throws IOException {
    Terms terms = MultiTerms.getTerms(reader, IndexSchema.TAG);
    return terms == null ? TermsEnum.EMPTY : terms.iterator();
  }

  private int liveDoc(TermsEnum tags) throws IOException {
    postings = tags.postings(postings, PostingsEnum.NONE);
    while (postings.nextDoc() != NO_MORE_DOCS && live != null && !live.get(postings.docID())) {}
    return postings.docID();
  }

  private @Nullable CatalogEntry entryAt(TermsEnum tags) throws IOException {
    int doc = liveDoc(tags);
    if (doc == NO_MORE_DOCS) {
      return null;
    }
    LeafReaderContext leaf = reader.leaves().get(ReaderUtil.subIndex(doc, reader.leaves()));
    BinaryValueReader values = entries[leaf.ord];
    if (values == null) {
      values = new BinaryValueReader(leaf.reader(), IndexSchema.ENTRY);
      entries[leaf.ord] = values;
    }
    return format.decodeEntry(values.of(doc - leaf.docBase));
  }

  /** Steps through the tags that start with a prefix. */
  private final class PrefixIterator {
    private final BytesRef prefix;
    private final TermsEnum terms = tags();
    private boolean started;
    private boolean ended;

    PrefixIterator(BytesRef prefix) throws IOException {
      this.prefix = prefix;
    }

    boolean next() throws IOException {
      if (!ended) {
        boolean more =
            started ? terms.next() != null : terms.seekCeil(prefix) != TermsEnum.SeekStatus.END;
        ended = !more || !StringHelper.startsWith(terms.term(), prefix);
        started = true;
      }
      return !ended;
    }
  }
}
