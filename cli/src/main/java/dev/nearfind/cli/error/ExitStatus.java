package dev.nearfind.cli.error;

/** The exit statuses, which are grep's. */
public final class ExitStatus {
  /** There was a match, or the work succeeded. */
  public static final int SUCCESS = 0;

  /** There was no match. */
  public static final int NO_MATCH = 1;

  /** Something went wrong, though the rest of the work may have been done. */
  public static final int ERROR = 2;

  private ExitStatus() {}
}
