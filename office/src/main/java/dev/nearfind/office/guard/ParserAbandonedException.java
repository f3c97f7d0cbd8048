package dev.nearfind.office.guard;

/** Unwinds a parser whose output is no longer wanted. It is never shown to a user. */
public final class ParserAbandonedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  ParserAbandonedException() {
    super(null, null, false, false);
  }
}
