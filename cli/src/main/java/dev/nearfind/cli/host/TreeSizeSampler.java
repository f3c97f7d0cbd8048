package dev.nearfind.cli.host;

import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/**
 * Estimates the size of trees of files from a bounded sample, so that it takes a few milliseconds
 * for any tree. It skips hidden names and does not follow links, but knows nothing of ignore files.
 */
final class TreeSizeSampler {
  /** The entries to look at. With 400, one sample in twenty made a scan of Linux seem short. */
  private static final int SAMPLE_SIZE = 1000;

  /** However little of the sample is left for a folder, this many of its entries are looked at. */
  private static final int MIN_ENTRIES = 4;

  private final long bytesPerFile;
  private int visited;

  private TreeSizeSampler(long bytesPerFile) {
    this.bytesPerFile = bytesPerFile;
  }

  /** Returns the bytes in and below some files, with {@code bytesPerFile} added for each file. */
  static double estimate(List<File> roots, long bytesPerFile) {
    return new TreeSizeSampler(bytesPerFile).sample(roots, SAMPLE_SIZE, /* followsLinks= */ true);
  }

  /** Sizes evenly spaced entries, shares the rest of the budget among their folders, and scales. */
  private double sample(List<File> entries, int budget, boolean followsLinks) {
    int end = visited + budget;
    int count = Math.min(entries.size(), Math.max(MIN_ENTRIES, budget / 4));
    double bytes = 0;
    List<File> folders = new ArrayList<>();
    for (int i = 0; i < count; i++, visited++) {
      File entry = entries.get((int) ((2L * i + 1) * entries.size() / (2L * count)));
      if (entry.isFile()) {
        bytes += (double) (entry.length() + bytesPerFile);
      } else if (followsLinks || !Files.isSymbolicLink(entry.toPath())) {
        folders.add(entry);
      }
    }
    for (int i = 0; i < folders.size() && visited < 2 * SAMPLE_SIZE; i++) {
      int share = (end - visited) / (folders.size() - i);
      bytes += sample(visibleEntries(folders.get(i)), share, /* followsLinks= */ false);
    }
    return count == 0 ? 0 : bytes * entries.size() / count;
  }

  private static List<File> visibleEntries(File folder) {
    List<File> entries = new ArrayList<>();
    String[] names = folder.list();
    for (String name : names == null ? new String[0] : names) {
      if (!name.startsWith(".")) {
        entries.add(new File(folder, name));
      }
    }
    return entries;
  }
}
