package dev.nearfind.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One comparison: for each of several queries, our seconds and those that they are set against. */
final class Row {
  private final String work;
  private final String peer;
  private final double target;
  private final List<double[]> pairs = new ArrayList<>();
  private long bytes;
  private long found;
  private long foundByPeer;

  /** Makes a row whose target is a ratio, as its table counts them, or 0 if it has none. */
  Row(String work, String peer, double target) {
    this.work = work;
    this.peer = peer;
    this.target = target;
  }

  /** Shows speeds over a text of this size in place of times. */
  Row over(long textBytes) {
    bytes = textBytes;
    return this;
  }

  void add(double ours, double theirs) {
    pairs.add(new double[] {ours, theirs});
  }

  /** Notes how many of the matches a peer that misses some has found. */
  void addRecall(long all, long theirs) {
    found += all;
    foundByPeer += theirs;
  }

  boolean isEmpty() {
    return pairs.isEmpty();
  }

  String label() {
    return work + ", against " + peer;
  }

  /** Returns the median of our speed divided by the peer's. */
  double speedUp() {
    return Timing.median(pairs.stream().mapToDouble(pair -> pair[1] / pair[0]).toArray());
  }

  String format(Table.Ratio kind) {
    boolean speed = kind == Table.Ratio.SPEED;
    double[] ratios =
        pairs.stream()
            .mapToDouble(pair -> speed ? pair[1] / pair[0] : pair[0] / pair[1])
            .sorted()
            .toArray();
    double median = Timing.median(ratios);
    boolean met = speed ? median >= target : median <= target;
    String verdict =
        target == 0
            ? ""
            : (speed ? "≥ " : "≤ ") + number(target, 3) + (met ? ", met" : ", **missed**");
    String recall =
        found == 0
            ? ""
            : String.format(Locale.ROOT, " (recall %.1f%%)", 100.0 * foundByPeer / found);
    String worst = ratios.length == 1 ? "" : number(ratios[speed ? 0 : ratios.length - 1], 2);
    return String.join(
            " | ",
            "",
            work,
            side(0),
            peer + " " + side(1) + recall,
            number(median, median < 100 ? 2 : 3),
            worst,
            verdict,
            "")
        .strip();
  }

  private String side(int which) {
    double seconds = Timing.median(pairs.stream().mapToDouble(pair -> pair[which]).toArray());
    if (bytes > 0) {
      double rate = bytes / seconds;
      return rate >= 1e9 ? number(rate / 1e9, 2) + " GB/s" : number(rate / 1e6, 2) + " MB/s";
    }
    return seconds(seconds);
  }

  static String seconds(double seconds) {
    return seconds >= 0.1 ? number(seconds, 2) + " s" : number(seconds * 1e3, 2) + " ms";
  }

  static String number(double value, int digits) {
    return new BigDecimal(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }
}
