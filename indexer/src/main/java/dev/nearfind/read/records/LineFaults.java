package dev.nearfind.read.records;

import dev.nearfind.read.io.Report;

/** Reports bad records by their line, and only counts them once there are too many to read. */
final class LineFaults {
  private static final int LISTED = 100;

  private final Report report;
  private long count;

  LineFaults(Report report) {
    this.report = report;
  }

  void add(long line, String message) {
    if (++count <= LISTED) {
      report.error("line " + line + ": " + message);
    }
  }

  void finish() {
    if (count > LISTED) {
      report.error((count - LISTED) + " more bad records");
    }
  }
}
