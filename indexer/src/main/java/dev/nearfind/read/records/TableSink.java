package dev.nearfind.read.records;

import java.util.List;

/** Receives the header of a table, and then its rows. Lines count from 1. */
public interface TableSink {
  void header(long line, List<String> names);

  /** Takes a row, which may have fewer cells than the header. The list is reused afterwards. */
  void row(long line, List<String> cells);

  /** Takes a row of a workbook that stands above the header, such as a title. */
  default void rowAboveHeader(long line, List<String> cells) {}

  /** Takes a row that could not be read. */
  void badRow(long line, String reason);
}
