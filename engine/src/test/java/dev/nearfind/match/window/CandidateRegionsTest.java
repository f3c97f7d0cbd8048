package dev.nearfind.match.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CandidateRegionsTest {
  @Test
  void denseHitsOfThousandsOfTargetsTakeOneEntryEach() {
    CandidateRegions regions = new CandidateRegions(3000);
    for (int at = 0; at < 200; at++) {
      for (int target = 0; target < 3000; target++) {
        regions.add(target, at, at + 20);
      }
    }
    assertThat(regions.size()).isEqualTo(3000);
    List<String> visited = new ArrayList<>();
    regions.drain((target, from, to) -> visited.add(from + " to " + to));
    assertThat(visited).hasSize(3000).containsOnly("0 to 219");
  }
}
