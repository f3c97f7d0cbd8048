package dev.nearfind.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** One reader or parser to fuzz, with its seeds and the properties that it must keep. */
interface Target {
  /** Returns sound inputs for the fuzzer to start from. */
  List<byte[]> seeds() throws IOException;

  /**
   * Throws if the input shows a fault.
   *
   * @param choice a number from 0 to 255 that picks among names and options
   */
  void check(int choice, byte[] input) throws IOException;

  static List<byte[]> utf8(String... texts) {
    return Arrays.stream(texts).map(text -> text.getBytes(UTF_8)).toList();
  }

  static <T> T pick(int choice, List<T> among) {
    return among.get(choice % among.size());
  }

  static void requireEqual(String what, Object expected, Object actual) {
    if (!expected.equals(actual)) {
      throw new AssertionError(what + ": expected <" + expected + "> but got <" + actual + ">");
    }
  }
}
