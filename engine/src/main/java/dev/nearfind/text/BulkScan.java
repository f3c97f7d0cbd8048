package dev.nearfind.text;

/**
 * Runs over the bulk of a long range of bytes with vector instructions, and leaves the rest to the
 * caller's scalar loop. With no vector module it leaves everything.
 */
@SuppressWarnings("ClassInitializationDeadlock") // Only choose() starts the subclass.
public class BulkScan {
  /** The scan that suits this JVM. */
  public static final BulkScan BEST = choose();

  BulkScan() {}

  private static BulkScan choose() {
    try {
      Class.forName("jdk.incubator.vector.Vector", false, null);
      return VectorBulkScan.ifWorthwhile();
    } catch (ClassNotFoundException | LinkageError absent) {
      return new BulkScan();
    }
  }

  /** Returns an index up to which all bytes are ASCII, and none is {@code stop}. */
  public int skipAscii(byte[] bytes, int from, int to, byte stop) {
    return from;
  }

  /** Returns an index up to which no byte is {@code one} or {@code other}. */
  public int skipAllBut(byte[] bytes, int from, int to, byte one, byte other) {
    return from;
  }

  /** Returns the end of the part of a range that {@link #count} looks at. */
  int bulkEnd(int from, int to) {
    return from;
  }

  /** Returns how often a value occurs from {@code from} to {@link #bulkEnd}. */
  int count(byte[] bytes, int from, int to, byte value) {
    return 0;
  }
}
