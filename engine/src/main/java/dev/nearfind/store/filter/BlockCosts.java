package dev.nearfind.store.filter;

/**
 * Rough costs of reading blocks, in nanoseconds, by which the ways to use an index are compared.
 */
final class BlockCosts {
  /** What a block costs in a scan of the stored text, apart from being searched. */
  static final double COPY = 600;

  /** What a lone candidate costs on top of that. */
  static final double FETCH = 2000;

  /** Starting a target's own matcher on one of its blocks. */
  static final double PAIR = 200;

  private BlockCosts() {}
}
