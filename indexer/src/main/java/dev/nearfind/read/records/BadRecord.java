package dev.nearfind.read.records;

import java.io.IOException;

/** One record cannot be read, though those after it can. */
final class BadRecord extends IOException {
  private static final long serialVersionUID = 1;

  static final long MAX_BYTES = 256L << 20;

  BadRecord(String reason) {
    super(reason);
  }

  static BadRecord tooLarge() {
    return new BadRecord("it is larger than the limit of 256 MiB");
  }
}
