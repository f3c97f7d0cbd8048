package dev.nearfind.store.write;

import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.text.word.Compounds;
import dev.nearfind.text.word.Tokens;
import dev.nearfind.util.collect.IntList;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.BytesRefHash;

/** Collects the distinct words of each block of a batch, and inverts them with a counting sort. */
final class WordPostings implements Compounds.Sink {
  private static final int FIRST_SLOTS = 1 << 10;

  /** What a word takes beside its bytes: its slots here and in {@link #terms}, and its counts. */
  private static final int BYTES_PER_WORD = 80;

  private final Tokens tokens = new Tokens();
  private final Compounds compounds = new Compounds();
  private final BytesRefBuilder term = new BytesRefBuilder();
  private BytesRefHash terms = new BytesRefHash();

  /**
   * A hash table with linear probing, which is far quicker than asking {@link #terms}. A slot is
   * two longs: a word's {@linkplain Tokens#hash hash}, and its id above the number of blocks that
   * there were when it was last met. The second is 0 in a free slot.
   */
  private long[] slots = new long[2 * FIRST_SLOTS];

  /** The ids of each block's words, and where each block's end. */
  private final IntList ids = new IntList();

  private final IntList ends = new IntList();
  private long termBytes;

  /** Adds the next block. */
  void addBlock(byte[] text, int from, int to) {
    tokens.split(text, from, to);
    byte[] loose = tokens.loose();
    for (int token = 0, count = tokens.size(); token < count; token++) {
      if (tokens.isWord(token)) {
        add(loose, tokens.looseStart(token), tokens.looseStart(token + 1), tokens.isSmall(token));
      }
    }
    compounds.find(tokens, this);
    ends.add(ids.size());
  }

  @Override
  public void acceptCompound(int first, int end, byte[] loose, int length) {
    add(loose, 0, length, tokens.isSmall(first));
  }

  private void add(byte[] loose, int from, int to, boolean small) {
    long hash = Tokens.hash(loose, from, to, small);
    int slot = slotOf(hash);
    long known = slots[slot + 1];
    int block = ends.size() + 1;
    if ((int) known == block || (known == 0 && Tokens.isTooLong(loose, from, to))) {
      return;
    }
    int id = known != 0 ? (int) (known >>> 32) : addTerm(loose, from, to, small);
    ids.add(id);
    slots[slot] = hash;
    slots[slot + 1] = (long) id << 32 | block;
    if (known == 0 && terms.size() > slots.length / 4) {
      grow();
    }
  }

  private int addTerm(byte[] loose, int from, int to, boolean small) {
    term.copyBytes(loose, from, to - from);
    if (!small) {
      term.append(IndexSchema.NOT_SMALL);
    }
    termBytes += term.length();
    return terms.add(term.get());
  }

  private int slotOf(long hash) {
    int mask = slots.length - 2;
    int slot = (int) (hash >>> 32) & mask;
    while (slots[slot] != hash && slots[slot + 1] != 0) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (int slot = 0; slot < old.length; slot += 2) {
      if (old[slot + 1] != 0) {
        System.arraycopy(old, slot, slots, slotOf(old[slot]), 2);
      }
    }
  }

  /** Returns the memory that the words take while they are inverted. */
  long memory() {
    return termBytes + (long) BYTES_PER_WORD * terms.size() + 2L * Integer.BYTES * ids.size();
  }

  /** Returns the postings. No block may be added until this is cleared. */
  InvertedField invert() {
    int size = terms.size();
    int[] sorted = terms.sort();
    int[] next = new int[size];
    for (int i = 0; i < ids.size(); i++) {
      next[ids.get(i)]++;
    }
    int[] starts = new int[size + 1];
    for (int rank = 0; rank < size; rank++) {
      starts[rank + 1] = starts[rank] + next[sorted[rank]];
      next[sorted[rank]] = starts[rank];
    }
    DocNumbers docs = new DocNumbers(ids.size(), ends.size());
    for (int doc = 0, i = 0; doc < ends.size(); doc++) {
      for (; i < ends.get(doc); i++) {
        docs.set(next[ids.get(i)]++, doc);
      }
    }
    BytesRef current = new BytesRef();
    return new InvertedField(rank -> terms.get(sorted[rank], current), starts, docs);
  }

  void clear() {
    terms = new BytesRefHash();
    slots = new long[2 * FIRST_SLOTS];
    ids.truncate(0);
    ends.truncate(0);
    termBytes = 0;
  }
}
