package dev.nearfind.match.exact;

import java.util.List;

/**
 * Runs several matchers over the same text, one after the other.
 *
 * @param matchers matchers with no needle in common
 */
public record CompositeMatcher(List<ExactMatcher> matchers) implements ExactMatcher {
  @Override
  public void find(byte[] text, int from, int to, Sink sink) {
    for (int i = 0; i < matchers.size(); i++) {
      matchers.get(i).find(text, from, to, sink);
    }
  }
}
