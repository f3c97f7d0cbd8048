package dev.nearfind.store.read;

import static org.apache.lucene.search.DocIdSetIterator.NO_MORE_DOCS;

import dev.nearfind.store.format.CommitMetadata;
import dev.nearfind.store.format.FirstReleaseEntries;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.util.collect.IntList;
import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/**
 * One Lucene segment of an {@link IndexSnapshot}, in which each Lucene document is a block.
 * Thread-safe; the iterators that it hands out are not.
 */
public final class IndexSegment implements SegmentGrams {
  private final LeafReader reader;
  private final CommitMetadata metadata;
  private volatile @Nullable BlockCuts cuts;
  private volatile @Nullable BlockSets blockSets;
  private volatile @Nullable FixedBitSet sparseBlocks;
  private volatile int @Nullable [] unreadCandidates;

  /** The bit sets that every search needs. The first search loads them. */
  private record BlockSets(
      FixedBitSet extentStarts, FixedBitSet continuedBlocks, FixedBitSet searchable, int blocks) {}

  IndexSegment(LeafReader reader, CommitMetadata metadata) {
    this.metadata = metadata;
    this.reader = reader;
  }

  @Override
  public int size() {
    return reader.maxDoc();
  }

  @Override
  public TermsEnum grams() throws IOException {
    return terms(IndexSchema.GRAM);
  }

  @Override
  public TermsEnum words() throws IOException {
    return terms(IndexSchema.WORD);
  }

  private TermsEnum terms(String field) throws IOException {
    Terms terms = reader.terms(field);
    return terms == null ? TermsEnum.EMPTY : terms.iterator();
  }

  /** Returns the blocks that have text and are not deleted. Do not change the set. */
  @Override
  public FixedBitSet searchable() throws IOException {
    return blockSets().searchable;
  }

  public int searchableCount() throws IOException {
    return blockSets().blocks;
  }

  @Override
  public FixedBitSet continuedBlocks() throws IOException {
    return blockSets().continuedBlocks;
  }

  @Override
  public FixedBitSet sparseBlocks() throws IOException {
    FixedBitSet known = sparseBlocks;
    if (known == null) {
      known = taggedIncludingDeleted(IndexSchema.sparseTag());
      sparseBlocks = known;
    }
    return known;
  }

  @Override
  public FixedBitSet cutBlocks(boolean withinLine) throws IOException {
    BlockCuts known = cuts;
    if (known == null) {
      known = BlockCuts.of(this, metadata);
      cuts = known;
    }
    return withinLine ? known.withinLine() : known.withinText();
  }

  /** Returns a new set of the blocks that are not deleted, with text or without. */
  public FixedBitSet liveBlocks() {
    FixedBitSet live = new FixedBitSet(size());
    live.set(0, size());
    // Bits.applyMask would do this, but Lucene 10.0 lacks it.
    Bits liveDocs = reader.getLiveDocs();
    for (int doc = 0; liveDocs != null && doc < size(); doc++) {
      if (!liveDocs.get(doc)) {
        live.clear(doc);
      }
    }
    return live;
  }

  /** Returns the first block of the extent that holds a block. */
  int extentStartOf(int doc) throws IOException {
    return blockSets().extentStarts.prevSetBit(doc);
  }

  /** Returns the block after the last of the extent that holds a block. */
  int endOf(int doc) throws IOException {
    return doc + 1 == size()
        ? size()
        : Math.min(size(), blockSets().extentStarts.nextSetBit(doc + 1));
  }

  /** Returns the blocks with a tag that are not deleted. */
  IntList tagged(BytesRef tag) throws IOException {
    IntList docs = new IntList();
    PostingsEnum postings = reader.postings(new Term(IndexSchema.TAG, tag), PostingsEnum.NONE);
    Bits live = reader.getLiveDocs();
    while (postings != null && postings.nextDoc() != NO_MORE_DOCS) {
      if (live == null || live.get(postings.docID())) {
        docs.add(postings.docID());
      }
    }
    return docs;
  }

  /** Returns the blocks whose catalog entries may say that text went unread. Do not change them. */
  int[] unreadCandidates() throws IOException {
    int[] known = unreadCandidates;
    if (known == null) {
      IntList docs = tagged(IndexSchema.unreadTag());
      addFirstReleaseCandidates(docs);
      known = docs.toArray();
      unreadCandidates = known;
    }
    return known;
  }

  /** Release 1.0.0 set no tag for unread text, so each entry that it wrote has to be looked at. */
  private void addFirstReleaseCandidates(IntList docs) throws IOException {
    BinaryDocValues entries = DocValues.getBinary(reader, IndexSchema.ENTRY);
    BytesRef versionedTag = IndexSchema.versionedEntryTag();
    // In Lucene's codec, the cost of doc values is the exact number of documents that have one.
    if (entries.cost() == reader.docFreq(new Term(IndexSchema.TAG, versionedTag))) {
      return;
    }
    FixedBitSet versioned = taggedIncludingDeleted(versionedTag);
    Bits live = reader.getLiveDocs();
    for (int doc; (doc = entries.nextDoc()) != NO_MORE_DOCS; ) {
      if (!versioned.get(doc)
          && (live == null || live.get(doc))
          && FirstReleaseEntries.mayHaveUnreadText(entries.binaryValue())) {
        docs.add(doc);
      }
    }
  }

  BinaryValueReader values(String field) {
    return new BinaryValueReader(reader, field);
  }

  private BlockSets blockSets() throws IOException {
    BlockSets known = blockSets;
    if (known == null) {
      FixedBitSet searchable = liveBlocks();
      searchable.andNot(taggedIncludingDeleted(IndexSchema.blankTag()));
      known =
          new BlockSets(
              taggedIncludingDeleted(IndexSchema.extentStartTag()),
              taggedIncludingDeleted(IndexSchema.continuedTag()),
              searchable,
              searchable.cardinality());
      blockSets = known;
    }
    return known;
  }

  FixedBitSet taggedIncludingDeleted(BytesRef tag) throws IOException {
    FixedBitSet docs = new FixedBitSet(size());
    PostingsEnum postings = reader.postings(new Term(IndexSchema.TAG, tag), PostingsEnum.NONE);
    if (postings != null) {
      docs.or(postings);
    }
    return docs;
  }
}
