package dev.nearfind.search;

/** A range of a document's stored text, and where it lies. Not for users to implement. */
public interface Excerpt {
  /** Returns the text. */
  String text();

  /** Returns its start, counted in code points from 0. */
  long codePointStart();

  /** Returns its end, exclusive, counted in code points from 0. */
  long codePointEnd();

  /** Returns the number of the line on which it starts, from 1. */
  long line();

  /** Returns the column at which it starts, counted in code points from 1. */
  long column();

  /** Returns whether the document, record or field ends with it. */
  boolean endsText();
}
