package dev.nearfind.store.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Distance;
import dev.nearfind.Query;
import dev.nearfind.match.pattern.Requirement;
import dev.nearfind.match.query.CompiledQuery;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.GramList;
import dev.nearfind.store.format.IndexFormat;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PigeonholeFilterTest {
  private static PigeonholeFilter chain(Query query, BlockLayout geometry) {
    return new PigeonholeFilter(
        (Requirement.Literal) new CompiledQuery(query).patterns().requirement(0),
        IndexFormat.CURRENT,
        geometry,
        new GramList());
  }

  private static PigeonholeFilter chain(String pattern, int k, Distance distance) {
    return chain(Query.of(pattern).withMaxErrors(k).withDistance(distance), BlockLayout.STANDARD);
  }

  /** Returns the most of the grams that a block lacks which leave so much room between them. */
  private static int lackedApart(GramList grams, long[][] holders, int block, int gap) {
    int[] most = new int[grams.size()];
    for (int gram = 0; gram < most.length; gram++) {
      if ((holders[gram][block / 64] >>> block & 1) == 0) {
        most[gram] = 1;
        for (int earlier = 0; earlier < gram; earlier++) {
          most[gram] =
              Math.max(
                  most[gram],
                  grams.end(earlier) + gap <= grams.start(gram) ? most[earlier] + 1 : 0);
        }
      }
    }
    return IntStream.of(most).max().orElse(0);
  }

  @ParameterizedTest
  @CsvSource({
    "synchronization, 2, LEVENSHTEIN",
    "synchronization, 2, DAMERAU",
    "GATTACAGGCATTGCCAGTA, 1, HAMMING",
    "東京都の山, 3, LEVENSHTEIN"
  })
  void aBlockIsRuledOutJustWhenItLacksMoreThanKGramsThatNoErrorCanShare(
      String pattern, int k, Distance distance) {
    GramList grams = new GramList();
    IndexFormat.CURRENT.takePatternGrams(
        pattern.getBytes(UTF_8), 0, pattern.getBytes(UTF_8).length, grams);
    Random random = new Random(9);
    long[] blocks = new long[600];
    long[][] holders = new long[grams.size()][];
    Arrays.setAll(
        holders,
        gram -> random.longs(blocks.length).map(half -> half | random.nextLong()).toArray());
    Arrays.fill(blocks, -1L);
    chain(pattern, k, distance).findExplained(holders, new PigeonholeFilter.Rows(), blocks);

    BitSet expected = new BitSet();
    for (int block = 0; block < 64 * blocks.length; block++) {
      expected.set(
          block, lackedApart(grams, holders, block, distance == Distance.DAMERAU ? 1 : 0) <= k);
    }
    assertThat(BitSet.valueOf(blocks).equals(expected)).isTrue();
    assertThat(expected.cardinality()).isBetween(100, 64 * 599);
  }

  @Test
  void nothingCanBeRuledOutWithoutRoomForKPlusOneGrams() {
    assertThat(chain("1234567_9", 2, Distance.LEVENSHTEIN).canRuleOut()).isTrue();
    assertThat(chain("1234567_", 2, Distance.LEVENSHTEIN).canRuleOut()).isFalse();
    assertThat(chain("1234567_9ab", 2, Distance.DAMERAU).canRuleOut()).isTrue();
    assertThat(chain("1234567_9a", 2, Distance.DAMERAU).canRuleOut()).isFalse();
  }

  @Test
  void aMatchThatErrorsLengthenMayReachIntoTheNextBlock() {
    Query query = Query.of("7".repeat(64));
    assertThat(chain(query.withMaxErrors(1), BlockLayout.STANDARD).blocksAfter).isZero();
    assertThat(chain(query.withMaxErrors(2), BlockLayout.STANDARD).blocksAfter).isEqualTo(1);
  }

  @Test
  void aLongPatternIsJudgedByAStartThatGrowsWithK() {
    assertThat(chain("7".repeat(5000), 0, Distance.LEVENSHTEIN).keys).hasSize(126);
    assertThat(chain("7".repeat(5000), 19, Distance.LEVENSHTEIN).keys).hasSize(318);
  }
}
