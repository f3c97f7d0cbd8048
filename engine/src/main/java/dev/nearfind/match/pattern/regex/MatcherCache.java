package dev.nearfind.match.pattern.regex;

import dev.nearfind.match.window.WorkCounter;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The matchers of one thread, each made when its expression is first needed. When they take too
 * much memory together, all are dropped.
 */
final class MatcherCache {
  private static final long MAX_BYTES = 48 << 20;

  private final RegexTargets targets;
  private final WorkCounter work;
  private final Map<Integer, ExpressionMatcher> matchers = new HashMap<>();
  private long bytes;

  /** The matcher that was handed out last. It alone can have grown since it was measured. */
  private @Nullable ExpressionMatcher latest;

  private long latestBytes;

  MatcherCache(RegexTargets targets, WorkCounter work) {
    this.targets = targets;
    this.work = work;
  }

  /** Returns a target's matcher, which is to be used only until the next call. */
  ExpressionMatcher get(int target) {
    if (latest != null) {
      if (latest.target() == target) {
        return latest;
      }
      bytes += latest.bytes() - latestBytes;
    }
    if (bytes > MAX_BYTES) {
      matchers.clear();
      bytes = 0;
    }
    ExpressionMatcher matcher = matchers.get(target);
    latestBytes = matcher == null ? 0 : matcher.bytes();
    if (matcher == null) {
      matcher = new ExpressionMatcher(targets, target, work);
      matchers.put(target, matcher);
    }
    latest = matcher;
    return matcher;
  }
}
