package dev.nearfind.store.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.util.collect.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BlockSetTest {
  private static final int WORDS = 5;
  private static final int BLOCKS = WORDS * Long.SIZE;

  private final Random random = new Random(1);

  @Test
  void agreesWithABitSetThroughAnySequenceOfChanges() {
    BitSet all = new BitSet();
    all.set(3, BLOCKS - 70);
    BlockSet set = new BlockSet(words(all), all.cardinality());
    BlockSet second = new BlockSet(words(all), all.cardinality());
    BitSet expected = new BitSet();
    for (int step = 0; step < 5000; step++) {
      int[] list = randomBlocks();
      BitSet listed = setOf(list);
      second.setToAll();
      second.retain(list);
      listed.and(all);
      if (random.nextInt(3) == 0) {
        set.setToAll();
        expected = (BitSet) all.clone();
      }
      int change = random.nextInt(5);
      switch (change) {
        case 0 -> set.retain(list);
        case 1 -> set.retain(words(listed));
        case 2 -> set.retain(second);
        case 3 -> set.addAll(second);
        default -> set.setTo(second);
      }
      if (change >= 3) {
        expected.or(listed);
      }
      if (change != 3) {
        expected.and(listed);
      }
      assertHolds(set, expected);
    }
  }

  private void assertHolds(BlockSet set, BitSet expected) {
    assertThat(set.bits()).isEqualTo(words(expected));
    assertThat(set.size()).isEqualTo(expected.cardinality());
    assertThat(set.usedWords())
        .isEqualTo(Arrays.stream(words(expected)).filter(word -> word != 0).count());

    BitSet union = setOf(randomBlocks());
    long[] added = words(union);
    set.addTo(added);
    union.or(expected);
    assertThat(added).isEqualTo(words(union));

    IntList pairs = new IntList();
    set.appendPairs(7, pairs);
    List<Integer> blocks = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i += 2) {
      assertThat(pairs.get(i)).isEqualTo(7);
      blocks.add(pairs.get(i + 1));
    }
    assertThat(blocks.stream().sorted().toList()).isEqualTo(expected.stream().boxed().toList());
  }

  /** Returns a few blocks or most of them, in no order and with repeats. */
  private int[] randomBlocks() {
    return random.ints(random.nextInt(random.nextBoolean() ? 8 : 600), 0, BLOCKS).toArray();
  }

  private static BitSet setOf(int[] blocks) {
    BitSet set = new BitSet();
    Arrays.stream(blocks).forEach(set::set);
    return set;
  }

  private static long[] words(BitSet set) {
    return Arrays.copyOf(set.toLongArray(), WORDS);
  }
}
