package dev.nearfind.match.window;

import dev.nearfind.text.MessageQuoting;
import dev.nearfind.util.collect.IntList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/**
 * Adds up the estimated time that each target of a search has cost, to name the worst. Thread-safe.
 */
public final class TargetCosts {
  private static final int PATTERNS_SHOWN = 5;

  /** The work so far is sampled about this many times, which is enough to rank the worst. */
  private static final int SAMPLES = 1024;

  /** Recording a sample costs a few percent of this much work. */
  private static final long MIN_INTERVAL_NANOS = 2000;

  private final Map<Integer, Long> nanosByTarget = new HashMap<>();
  private volatile long totalNanos;

  /** Returns how many nanoseconds of work one sample should stand for by now. */
  long samplingInterval() {
    return Math.max(MIN_INTERVAL_NANOS, totalNanos / SAMPLES);
  }

  public synchronized void add(int target, long nanos) {
    nanosByTarget.put(target, nanosByTarget.getOrDefault(target, 0L) + nanos);
    totalNanos = totalNanos + nanos;
  }

  /** Adds pairs of a target and its nanoseconds. */
  void addAll(IntList samples) {
    for (int i = 0; i < samples.size(); i += 2) {
      add(samples.get(i), samples.get(i + 1));
    }
  }

  /**
   * Lists the patterns that cost most, each with its share, or returns nothing if none cost any.
   */
  public synchronized String describe(IntFunction<String> patternOfTarget) {
    Map<String, Long> byPattern = new TreeMap<>();
    nanosByTarget.forEach(
        (target, nanos) -> byPattern.merge(patternOfTarget.apply(target), nanos, Long::sum));
    return byPattern.entrySet().stream()
        .filter(entry -> entry.getValue() > 0)
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(PATTERNS_SHOWN)
        .map(
            entry ->
                String.format(
                    Locale.ROOT,
                    "%s %.1f%%",
                    MessageQuoting.of(entry.getKey()),
                    100.0 * entry.getValue() / totalNanos))
        .collect(Collectors.joining(", "));
  }
}
