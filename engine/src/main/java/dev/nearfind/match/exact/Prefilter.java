package dev.nearfind.match.exact;

/**
 * Skips to the next shift at which a few bytes of a needle agree with the text, so that a matcher
 * compares the whole needle only there. It never skips an occurrence.
 */
public interface Prefilter {
  /** The prefilter that skips nothing, which leaves a matcher as the textbook has it. */
  Prefilter NONE = (text, from, lastShift) -> from;

  /**
   * Returns the first shift from {@code from} to {@code lastShift} that is worth a look, or a
   * greater number if there is none. The needle must fit in the text at {@code lastShift}.
   */
  int next(byte[] text, int from, int lastShift);

  /** Returns a prefilter for a needle. Ask for vectors only if {@link #vectorsAvailable}. */
  static Prefilter of(byte[] needle, boolean vectors) {
    if (vectors) {
      return VectorPrefilter.of(new RareBytes(needle));
    }
    return HorspoolPrefilter.suits(needle)
        ? new HorspoolPrefilter(needle)
        : new SwarPrefilter(new RareBytes(needle));
  }

  /** Returns whether this JVM has the incubating vector module, and wide enough registers. */
  static boolean vectorsAvailable() {
    try {
      Class.forName("jdk.incubator.vector.Vector", false, null);
      return VectorPrefilter.isWorthwhile();
    } catch (ClassNotFoundException | LinkageError absent) {
      return false;
    }
  }
}
