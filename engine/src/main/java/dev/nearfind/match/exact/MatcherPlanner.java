package dev.nearfind.match.exact;

import dev.nearfind.Algorithm;
import dev.nearfind.match.cost.Costs;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Picks the exact matchers for some needles, by their number, lengths and periods. */
public final class MatcherPlanner {

  /**
   * The least lengths of the groups into which needles are sorted, so that short ones stay apart.
   */
  private static final int[] GROUP_LENGTHS = {1, 2, 3, 4, 6, 8, 16};

  private final PackedByteStrings needles;
  private final boolean vectors;
  private final List<ExactMatcher> matchers = new ArrayList<>();

  /** For each algorithm that was chosen, its number of needles. */
  private final Map<String, Integer> choices = new LinkedHashMap<>();

  /**
   * Plans for the needles whose indexes are {@code ids}. With a chosen algorithm that is all of
   * them.
   */
  public MatcherPlanner(
      PackedByteStrings needles, IntList ids, Algorithm algorithm, boolean vectors) {
    this.needles = needles;
    this.vectors = vectors;
    int count = ids.size();
    if (count == 0) {
      return;
    }
    switch (algorithm) {
      case AUTO -> chooseTuned(ids);
      case NAIVE -> add("naive", count, new Naive(needles));
      case RABIN_KARP -> add("rabin-karp", count, new RabinKarp(needles));
      case AUTOMATON ->
          add(count == 1 ? "automaton" : "automaton (aho-corasick)", count, new Automaton(needles));
      case KMP -> add("kmp", count, oneByOne(/* kmp= */ true));
      case BOYER_MOORE -> add("boyer-moore", count, oneByOne(/* kmp= */ false));
    }
  }

  /** Builds each needle's tables as its turn comes: a million sets of them would fill the heap. */
  private ExactMatcher oneByOne(boolean kmp) {
    return (text, from, to, sink) -> {
      for (int id = 0; id < needles.size(); id++) {
        if (needles.length(id) <= to - from) {
          sink.checkpoint();
          byte[] needle = needles.copy(id);
          ExactMatcher matcher =
              kmp
                  ? new KnuthMorrisPratt(id, needle, Prefilter.NONE)
                  : new BoyerMoore(id, needle, Prefilter.NONE);
          matcher.find(text, from, to, sink);
        }
      }
    };
  }

  private void chooseTuned(IntList ids) {
    IntList[] groups = new IntList[GROUP_LENGTHS.length];
    for (int group = 0; group < groups.length; group++) {
      groups[group] = new IntList();
    }
    for (int i = 0; i < ids.size(); i++) {
      int id = ids.get(i);
      int group = GROUP_LENGTHS.length - 1;
      while (needles.length(id) < GROUP_LENGTHS[group]) {
        group--;
      }
      groups[group].add(id);
    }
    for (int group = 0; group < groups.length; ) {
      int[] members = groups[group++].toArray();
      // Longer needles join a pass while its fingerprints are wide enough for them all.
      for (; members.length > 0 && group < groups.length; group++) {
        int[] joined = Arrays.copyOf(members, members.length + groups[group].size());
        System.arraycopy(groups[group].toArray(), 0, joined, members.length, groups[group].size());
        if (joined.length > members.length && !PackedRabinKarp.suits(needles, joined)) {
          break;
        }
        members = joined;
      }
      if (members.length > Costs.Seeds.maxPrefiltered(vectors)) {
        add("rabin-karp on words", members.length, new PackedRabinKarp(needles, members));
      } else {
        for (int id : members) {
          addPrefiltered(id);
        }
      }
    }
  }

  private void addPrefiltered(int id) {
    byte[] needle = needles.copy(id);
    Prefilter prefilter = Prefilter.of(needle, vectors);
    String behind = vectors ? " behind a vector prefilter" : " behind a scalar prefilter";
    // On a periodic needle Boyer-Moore's shifts are short, and it compares bytes again.
    if (2 * KnuthMorrisPratt.period(needle) <= needle.length) {
      add("kmp" + behind, 1, new KnuthMorrisPratt(id, needle, prefilter));
    } else {
      add("boyer-moore" + behind, 1, new BoyerMoore(id, needle, prefilter));
    }
  }

  private void add(String name, int count, ExactMatcher matcher) {
    matchers.add(matcher);
    choices.put(name, choices.getOrDefault(name, 0) + count);
  }

  public ExactMatcher matcher() {
    return new CompositeMatcher(List.copyOf(matchers));
  }

  /** Returns each algorithm that was chosen, with its number of needles. */
  public List<String> describe() {
    List<String> all = new ArrayList<>();
    choices.forEach((name, n) -> all.add(name + " for " + n + (n == 1 ? " piece" : " pieces")));
    return all;
  }
}
