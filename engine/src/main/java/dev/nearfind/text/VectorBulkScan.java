package dev.nearfind.text;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;

/** Scans a register at a time. It is loaded only if the vector module is present. */
final class VectorBulkScan extends BulkScan {
  private static final VectorSpecies<Byte> SPECIES = ByteVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** A shorter range gains little, and vector code is very slow until it has been compiled. */
  private static final int MIN_BYTES = 512;

  private VectorBulkScan() {}

  static BulkScan ifWorthwhile() {
    return LANES > Long.BYTES ? new VectorBulkScan() : new BulkScan();
  }

  @Override
  public int skipAscii(byte[] bytes, int from, int to, byte stop) {
    int at = from;
    for (int end = bulkEnd(from, to); at < end; at += LANES) {
      ByteVector vector = ByteVector.fromArray(SPECIES, bytes, at);
      if (vector.lt((byte) 0).or(vector.eq(stop)).anyTrue()) {
        break;
      }
    }
    return at;
  }

  @Override
  public int skipAllBut(byte[] bytes, int from, int to, byte one, byte other) {
    int at = from;
    for (int end = bulkEnd(from, to); at < end; at += LANES) {
      ByteVector vector = ByteVector.fromArray(SPECIES, bytes, at);
      if (vector.eq(one).or(vector.eq(other)).anyTrue()) {
        break;
      }
    }
    return at;
  }

  @Override
  int bulkEnd(int from, int to) {
    return to - from < MIN_BYTES ? from : from + SPECIES.loopBound(to - from);
  }

  @Override
  int count(byte[] bytes, int from, int to, byte value) {
    int count = 0;
    for (int at = from, end = bulkEnd(from, to); at < end; at += LANES) {
      count += ByteVector.fromArray(SPECIES, bytes, at).eq(value).trueCount();
    }
    return count;
  }
}
