package dev.nearfind.cli.output;

import java.io.IOException;

/** Prints results of one kind, one after the other. */
interface ResultPrinter<T> {
  void print(T result) throws IOException;

  /** Prints what was held back, after the last result. */
  default void finish() throws IOException {}
}
