package dev.nearfind.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Takes times. */
final class Timing {
  /** Something that runs once and returns its seconds. */
  interface Run {
    double seconds() throws IOException;
  }

  /** Something to time from outside. */
  interface Work {
    void run() throws IOException;
  }

  /** A contest is repeated, up to five times, until it has taken this long. */
  private static final double ENOUGH_SECONDS = 2;

  private Timing() {}

  static Run timed(Work work) {
    return () -> {
      long start = System.nanoTime();
      work.run();
      return (System.nanoTime() - start) / 1e9;
    };
  }

  /** Times work in this process, as the median of three runs in a row. */
  static Run warm(Work work) {
    return inARow(timed(work));
  }

  /** Takes the median of three runs in a row. */
  static Run inARow(Run once) {
    return () -> median(once.seconds(), once.seconds(), once.seconds());
  }

  /** Repeats work, untimed, so that it is compiled. */
  static void warmUp(double seconds, Work work) throws IOException {
    for (double spent = 0; spent < seconds; ) {
      spent += timed(work).seconds();
    }
  }

  /** Runs the contenders in turn, several times, and returns the median seconds of each. */
  static double[] alternate(Run... contenders) throws IOException {
    return alternate(5, ENOUGH_SECONDS, contenders);
  }

  /** As {@link #alternate(Run...)}, until so many seconds are spent, and up to 25 times. */
  static double[] alternateFor(double enoughSeconds, Run... contenders) throws IOException {
    return alternate(25, enoughSeconds, contenders);
  }

  private static double[] alternate(int maxRounds, double enoughSeconds, Run... contenders)
      throws IOException {
    List<double[]> rounds = new ArrayList<>();
    for (double spent = 0; rounds.size() < maxRounds && spent <= enoughSeconds; ) {
      double[] round = new double[contenders.length];
      for (int i = 0; i < round.length; i++) {
        round[i] = contenders[i].seconds();
        spent += round[i];
      }
      rounds.add(round);
    }
    return IntStream.range(0, contenders.length)
        .mapToDouble(i -> median(rounds.stream().mapToDouble(round -> round[i]).toArray()))
        .toArray();
  }

  static double median(double... values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
