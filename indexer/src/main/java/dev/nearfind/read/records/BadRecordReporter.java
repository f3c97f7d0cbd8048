package dev.nearfind.read.records;

import dev.nearfind.read.io.NoticeReporter;

/**
 * Reports each of a file's first 100 bad records with its line, and then only the number of the
 * others.
 */
final class BadRecordReporter {
  private static final int MAX_LISTED_RECORDS = 100;

  private final NoticeReporter report;
  private long count;

  BadRecordReporter(NoticeReporter report) {
    this.report = report;
  }

  void add(long line, String message) {
    if (++count <= MAX_LISTED_RECORDS) {
      report.error("line " + line + ": " + message);
    }
  }

  void finish() {
    if (count > MAX_LISTED_RECORDS) {
      report.error((count - MAX_LISTED_RECORDS) + " more bad records");
    }
  }
}
