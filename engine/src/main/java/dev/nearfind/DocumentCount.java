package dev.nearfind;

/** How much of one document matched. Not for users to implement. */
public interface DocumentCount {
  /** Returns the document's name, as {@link Location#document} does. */
  String document();

  /** Returns the number of lines that hits touch. */
  long lines();

  /** Returns the number of hits. */
  long hits();
}
