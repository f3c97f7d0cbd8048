package dev.nearfind.store.filter;

import dev.nearfind.match.pattern.Lexicon;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.LongIntHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/**
 * The stored words of one segment that fit each entry of a {@link Lexicon}. Making it goes through
 * all the segment's words once, which costs far less than a look-up for each entry and spelling.
 * Immutable.
 */
final class FittingWords {
  private static final int TERMS_BETWEEN_CHECKPOINTS = 1 << 14;

  private final List<BytesRef> terms = new ArrayList<>();
  private final List<TermState> states = new ArrayList<>();

  /** For each entry, the offset of its latest fit in {@link #fits}. */
  private final LongIntHashMap latestFit = new LongIntHashMap();

  /** Triples of a term's index, its cost, and the offset of the entry's fit before it or -1. */
  private final IntList fits = new IntList();

  FittingWords(TermsEnum words, Lexicon.Matcher matcher, SearchContext context) throws IOException {
    IntList found = new IntList();
    int seen = 0;
    for (BytesRef term; (term = words.next()) != null; ) {
      if (seen++ % TERMS_BETWEEN_CHECKPOINTS == 0) {
        context.checkpoint();
      }
      int end = term.offset + term.length;
      boolean small = term.bytes[end - 1] != IndexSchema.NOT_SMALL;
      matcher.addFits(term.bytes, term.offset, small ? end : end - 1, small, found);
      if (found.size() > 0) {
        add(BytesRef.deepCopyOf(term), words.termState(), found);
        found.truncate(0);
      }
    }
  }

  private void add(BytesRef term, TermState state, IntList entriesAndCosts) {
    for (int i = 0; i < entriesAndCosts.size(); i += 2) {
      int before = latestFit.get(entriesAndCosts.get(i));
      latestFit.put(entriesAndCosts.get(i), fits.size());
      fits.add(terms.size());
      fits.add(entriesAndCosts.get(i + 1));
      fits.add(before);
    }
    terms.add(term);
    states.add(state);
  }

  /** Returns the highest cost within a limit at which a word fits an entry, or -1 if none does. */
  int highestCost(int entry, int maxCost) {
    int highest = -1;
    for (int fit = latestFit.get(entry); fit >= 0; fit = fits.get(fit + 2)) {
      highest = fits.get(fit + 1) <= maxCost ? Math.max(highest, fits.get(fit + 1)) : highest;
    }
    return highest;
  }

  /** Adds the blocks that hold a word which fits an entry at no more than a cost. */
  void addHolders(int entry, int maxCost, TermsEnum words, FixedBitSet holders) throws IOException {
    PostingsEnum postings = null;
    for (int fit = latestFit.get(entry); fit >= 0; fit = fits.get(fit + 2)) {
      if (fits.get(fit + 1) <= maxCost) {
        words.seekExact(terms.get(fits.get(fit)), states.get(fits.get(fit)));
        postings = words.postings(postings, PostingsEnum.NONE);
        holders.or(postings);
      }
    }
  }
}
