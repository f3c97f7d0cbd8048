package dev.nearfind.exact;

/**
 * Leaps to the next shift at which a few bytes of a needle agree with the text. It never leaps over
 * an occurrence.
 */
public interface Probe {
  /** The probe that stays where it is, which leaves a matcher as the textbook has it. */
  Probe NONE = (text, from, lastShift) -> from;

  /**
   * Returns the first shift from {@code from} to {@code lastShift} that is worth a look, or a
   * greater number if there is none. The needle must fit in the text at {@code lastShift}.
   */
  int next(byte[] text, int from, int lastShift);

  /** Returns a probe for a needle. Ask for vectors only if {@link #vectorsAvailable}. */
  static Probe of(byte[] needle, boolean vectors) {
    if (vectors) {
      return VectorProbe.of(new RareBytes(needle));
    }
    return SkippingProbe.suits(needle)
        ? new SkippingProbe(needle)
        : new ScalarProbe(new RareBytes(needle));
  }

  /** Returns whether this JVM has the incubating vector module, and wide enough registers. */
  static boolean vectorsAvailable() {
    try {
      Class.forName("jdk.incubator.vector.Vector", false, null);
      return VectorProbe.isWorthwhile();
    } catch (ClassNotFoundException | LinkageError absent) {
      return false;
    }
  }
}
