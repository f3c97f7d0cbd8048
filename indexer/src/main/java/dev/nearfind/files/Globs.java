package dev.nearfind.files;

import dev.nearfind.glob.DocumentGlobs;
import java.util.List;
import java.util.function.Predicate;

/** Chooses documents by name, as {@link FileOptions#withGlobs} chooses files. */
public final class Globs {
  private Globs() {}

  /**
   * Returns a thread-safe test of document names, such as {@code src/a.c}, {@code /abs/x.txt} or
   * {@code a.zip!/m.txt}, that keeps those which a scan with these globs would read.
   *
   * <p>A glob with a slash is matched against the whole name, and one without against its last
   * part. A glob that starts with {@code !} leaves out, and the last that matches decides. If any
   * glob is plain, a document must match one. Leaving out a folder that is part of the name leaves
   * out the document, and a member of an archive is judged as its archive is.
   *
   * @throws IllegalArgumentException if a glob is malformed; the message names it
   */
  public static Predicate<String> of(List<String> globs) {
    return DocumentGlobs.of(globs);
  }
}
