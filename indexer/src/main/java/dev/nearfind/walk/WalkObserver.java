package dev.nearfind.walk;

import java.nio.file.Path;

/** Is told what the result of a walk depends on, each time before the walk reads it. */
public interface WalkObserver {
  WalkObserver NONE = new WalkObserver() {};

  /** Takes a folder that is about to be listed. */
  default void beforeListing(Path folder) {}

  /** Takes a path that affects the ignore rules, or would if it existed. */
  default void beforeReadingRules(Path file) {}
}
