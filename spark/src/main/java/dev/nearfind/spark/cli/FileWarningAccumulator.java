package dev.nearfind.spark.cli;

import java.io.Serializable;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.AccumulatorV2;

/**
 * Gathers on the driver the tasks' warnings about files: for each warning a count and one example,
 * and the files that were not searched.
 */
final class FileWarningAccumulator
    extends AccumulatorV2<FileWarningAccumulator.Warning, FileWarningAccumulator.Totals> {
  private static final long serialVersionUID = 1;

  /** A message that applies to some files, with the name of one of them. */
  record Warning(String message, String example, long files) implements Serializable {
    Warning plus(Warning other) {
      String first = example.compareTo(other.example) < 0 ? example : other.example;
      return new Warning(message, first, files + other.files);
    }
  }

  /** The value of the accumulator. */
  @SuppressWarnings("NonApiType") // The map must be serializable.
  record Totals(TreeMap<String, Warning> byMessage, UnreadFiles unread) implements Serializable {
    Totals() {
      this(new TreeMap<>(), new UnreadFiles());
    }

    void add(Warning warning) {
      byMessage.merge(warning.message(), warning, Warning::plus);
    }

    void addAll(Totals other) {
      other.byMessage.values().forEach(this::add);
      unread.addAll(other.unread);
    }
  }

  private Totals totals = new Totals();

  private FileWarningAccumulator() {}

  static FileWarningAccumulator of(SparkSession spark) {
    FileWarningAccumulator warnings = new FileWarningAccumulator();
    spark.sparkContext().register(warnings);
    return warnings;
  }

  void add(String file, String message) {
    add(new Warning(message, file, 1));
  }

  @Override
  public synchronized void add(Warning warning) {
    totals.add(warning);
  }

  synchronized void addUnread(String file, String reason) {
    totals.unread().add(file, reason);
  }

  UnreadFiles unread() {
    return value().unread();
  }

  /** Prints a line for each warning. The unread files are reported apart. */
  void report(DriverConsole console) {
    for (Warning warning : value().byMessage().values()) {
      String others = warning.files() > 1 ? " and " + (warning.files() - 1) + " more" : "";
      console.printMessage(warning.example() + others + ": " + warning.message());
    }
  }

  @Override
  public synchronized boolean isZero() {
    return totals.byMessage().isEmpty() && totals.unread().isEmpty();
  }

  @Override
  public FileWarningAccumulator copy() {
    FileWarningAccumulator copy = new FileWarningAccumulator();
    copy.merge(this);
    return copy;
  }

  @Override
  public synchronized void reset() {
    totals = new Totals();
  }

  @Override
  public void merge(AccumulatorV2<Warning, Totals> other) {
    Totals more = other.value();
    synchronized (this) {
      totals.addAll(more);
    }
  }

  @Override
  public synchronized Totals value() {
    Totals snapshot = new Totals();
    snapshot.addAll(totals);
    return snapshot;
  }
}
