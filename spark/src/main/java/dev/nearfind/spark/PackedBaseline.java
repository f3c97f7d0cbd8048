package dev.nearfind.spark;

import java.io.Serializable;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fingerprints of a baseline, for a broadcast. The tasks of an executor share one set of them.
 */
final class PackedBaseline implements Serializable {
  private static final long serialVersionUID = 1;

  private final String[] fingerprints;
  private transient @Nullable Set<String> set;

  PackedBaseline(Set<String> fingerprints) {
    this.fingerprints = fingerprints.toArray(new String[0]);
  }

  synchronized Set<String> fingerprints() {
    if (set == null) {
      set = Set.of(fingerprints);
    }
    return set;
  }
}
