package dev.nearfind;

import org.jspecify.annotations.Nullable;

/**
 * The errors that a query was asked to allow, before they are worked out for each pattern. A share
 * of the length has to be worked out again when the query becomes loose, which changes the lengths.
 */
final class ErrorAllowance {
  static final ErrorAllowance NONE = fixed(0);

  private final int k;
  private final int percent;
  private final int @Nullable [] byIndex;

  private ErrorAllowance(int k, int percent, int @Nullable [] byIndex) {
    this.k = k;
    this.percent = percent;
    this.byIndex = byIndex;
  }

  static ErrorAllowance fixed(int k) {
    return new ErrorAllowance(k, 0, null);
  }

  static ErrorAllowance percent(int percent) {
    return new ErrorAllowance(0, percent, null);
  }

  static ErrorAllowance byIndex(int[] errors) {
    return new ErrorAllowance(0, 0, errors);
  }

  /** Returns the k of the pattern at an index, which has so many characters. */
  int errorsFor(int index, int length) {
    return byIndex != null ? byIndex[index] : k + length * percent / 100;
  }
}
