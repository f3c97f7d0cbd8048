package dev.nearfind.read.records;

import java.io.IOException;

/** Thrown when one record cannot be read. Reading can go on with the next. */
final class BadRecordException extends IOException {
  private static final long serialVersionUID = 1;

  static final long MAX_BYTES = 256L << 20;

  BadRecordException(String reason) {
    super(reason);
  }

  static BadRecordException tooLarge() {
    return new BadRecordException("it is larger than the limit of 256 MiB");
  }
}
