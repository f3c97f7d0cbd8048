package dev.nearfind.files;

import java.util.List;

/** What an update of an index did, counted in files. Not for users to implement. */
public interface Summary {
  /** Returns how many were indexed for the first time. */
  long added();

  /** Returns how many were indexed again. */
  long changed();

  /** Returns how many were dropped, since they are gone or no longer chosen. */
  long removed();

  /** Returns how many did not have to be read. */
  long unchanged();

  /** Returns how many are left out by rule. A folder that is left out counts as one. */
  long skipped();

  /** Returns the number of notices of kind {@link Notice.Kind#ERROR}. */
  long errors();

  /** Returns the bytes of text, as UTF-8, that were indexed. */
  long textBytes();

  /** Returns the first 1,000 warnings and errors. An {@link UpdateListener} gets them all. */
  List<Notice> problems();
}
