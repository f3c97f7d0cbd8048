package dev.nearfind.spark.cli;

import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.AccumulatorV2;

/** Counts the files that tasks have each kind of complaint about, and keeps one as an example. */
final class Warnings extends AccumulatorV2<Warnings.Warning, Map<String, Warnings.Warning>> {
  private static final long serialVersionUID = 1;

  record Warning(String complaint, String example, long files) implements Serializable {
    Warning plus(Warning other) {
      String first = example.compareTo(other.example) < 0 ? example : other.example;
      return new Warning(complaint, first, files + other.files);
    }
  }

  private final TreeMap<String, Warning> byComplaint = new TreeMap<>();

  private Warnings() {}

  static Warnings of(SparkSession spark) {
    Warnings warnings = new Warnings();
    spark.sparkContext().register(warnings);
    return warnings;
  }

  void add(String file, String complaint) {
    add(new Warning(complaint, file, 1));
  }

  @Override
  public synchronized void add(Warning warning) {
    byComplaint.merge(warning.complaint(), warning, Warning::plus);
  }

  void report(Console console) {
    for (Warning warning : value().values()) {
      String others = warning.files() > 1 ? " and " + (warning.files() - 1) + " more" : "";
      console.say(warning.example() + others + ": " + warning.complaint());
    }
  }

  @Override
  public synchronized boolean isZero() {
    return byComplaint.isEmpty();
  }

  @Override
  public Warnings copy() {
    Warnings copy = new Warnings();
    copy.merge(this);
    return copy;
  }

  @Override
  public synchronized void reset() {
    byComplaint.clear();
  }

  @Override
  public void merge(AccumulatorV2<Warning, Map<String, Warning>> other) {
    other.value().values().forEach(this::add);
  }

  @Override
  public synchronized Map<String, Warning> value() {
    return new TreeMap<>(byComplaint);
  }
}
