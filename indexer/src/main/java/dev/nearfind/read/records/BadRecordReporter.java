package dev.nearfind.read.records;

import dev.nearfind.read.io.NoticeReporter;

/** Reports bad records by their line, and only counts them once there are too many to read. */
final class BadRecordReporter {
  private static final int LISTED = 100;

  private final NoticeReporter report;
  private long count;

  BadRecordReporter(NoticeReporter report) {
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
