package dev.nearfind.store.write;

import dev.nearfind.store.format.GramExtractor;
import dev.nearfind.store.format.GramKeys;
import dev.nearfind.store.format.GramList;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.util.collect.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.lucene.util.BytesRef;

/** Collects the distinct grams of each block of a batch, and inverts them with a counting sort. */
final class GramPostings {
  private static final int PAGE_KEYS = 64 << 10;

  private final GramList grams = new GramList();

  /** For each gram, the stamp of the latest block that had it. Each block gets the next stamp. */
  private final byte[] seen = new byte[GramKeys.LIMIT];

  private byte stamp;

  /** The keys, in pages that each batch reuses. The lists below hold each block's page and end. */
  private final List<int[]> pages = new ArrayList<>();

  private final IntList pageOf = new IntList();
  private final IntList endOf = new IntList();
  private int page = -1;
  private int used;
  private long postings;

  /** Adds the next block. */
  void addBlock(byte[] text, int from, int to) {
    GramExtractor.takeText(text, from, to, grams);
    if (page < 0 || grams.size() >= pages.get(page).length - used) {
      used = 0;
      if (++page == pages.size()) {
        pages.add(new int[PAGE_KEYS]);
      }
      // Only a long overlap, or characters that each become many, can overfill an empty page.
      if (grams.size() >= pages.get(page).length) {
        pages.set(page, new int[grams.size() + PAGE_KEYS]);
      }
    }
    if (++stamp == 0) {
      Arrays.fill(seen, (byte) 0);
      stamp = 1;
    }
    int start = used;
    used = addDistinct(pages.get(page), start, stamp);
    pageOf.add(page);
    endOf.add(used);
    postings += used - start;
  }

  /** Returns the memory that the grams take while they are inverted: a key and a block each. */
  long memory() {
    int docBytes = endOf.size() < DocNumbers.MAX_NARROW_DOCS ? Character.BYTES : Integer.BYTES;
    return postings * (Integer.BYTES + docBytes);
  }

  private int addDistinct(int[] keys, int from, byte now) {
    int end = from;
    for (int gram = 0, count = grams.size(); gram < count; gram++) {
      int key = grams.key(gram);
      // The key is always written, and kept only if it is new: a branch would mispredict.
      keys[end] = key;
      end += -((seen[key] ^ now) & 0xFF) >>> 31;
      seen[key] = now;
    }
    return end;
  }

  private int startOf(int doc) {
    return doc > 0 && pageOf.get(doc - 1) == pageOf.get(doc) ? endOf.get(doc - 1) : 0;
  }

  InvertedField invert() {
    int[] next = new int[GramKeys.LIMIT];
    for (int doc = 0; doc < endOf.size(); doc++) {
      count(pages.get(pageOf.get(doc)), startOf(doc), endOf.get(doc), next);
    }
    IntList keys = new IntList();
    IntList starts = new IntList();
    int total = 0;
    for (int key = 0; key < next.length; key++) {
      int count = next[key];
      if (count > 0) {
        keys.add(key);
        starts.add(total);
        next[key] = total;
        total += count;
      }
    }
    starts.add(total);
    DocNumbers docs = new DocNumbers(total, endOf.size());
    for (int doc = 0; doc < endOf.size(); doc++) {
      scatter(pages.get(pageOf.get(doc)), startOf(doc), endOf.get(doc), doc, next, docs);
    }
    BytesRef term = new BytesRef(new byte[IndexSchema.GRAM_BYTES]);
    IntFunction<BytesRef> termAt =
        index -> {
          IndexSchema.putGram(keys.get(index), term.bytes);
          return term;
        };
    return new InvertedField(termAt, starts.toArray(), docs);
  }

  private static void count(int[] keys, int from, int to, int[] counts) {
    for (int i = from; i < to; i++) {
      counts[keys[i]]++;
    }
  }

  private static void scatter(int[] keys, int from, int to, int doc, int[] next, DocNumbers docs) {
    for (int i = from; i < to; i++) {
      docs.set(next[keys[i]]++, doc);
    }
  }

  void clear() {
    pageOf.truncate(0);
    endOf.truncate(0);
    page = -1;
    postings = 0;
  }
}
