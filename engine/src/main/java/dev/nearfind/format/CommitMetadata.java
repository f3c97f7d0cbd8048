package dev.nearfind.format;

import static java.util.Objects.requireNonNull;

import dev.nearfind.IndexException.Reason;
import dev.nearfind.name.PathNames;
import dev.nearfind.text.MessageQuoting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What each commit says about the index as a whole.
 *
 * @param nextSource the id that the next source gets
 */
public record CommitMetadata(BlockLayout blockLayout, long nextSource, List<IndexRoot> roots) {
  private static final String FORMAT = "nearfind.format";
  private static final String BLOCK_BYTES = "nearfind.block.bytes";
  private static final String OVERLAP = "nearfind.block.overlap";
  private static final String NEXT_SOURCE = "nearfind.next.source";
  private static final String INDEX_FOLDER = "nearfind.home";
  private static final String ROOTS = "nearfind.roots";
  private static final String ROOT = "nearfind.root.";

  /** Returns the commit data, which notes where the index is so that a move can be seen. */
  public Map<String, String> encode(IndexLocation location) throws IOException {
    Map<String, String> data = new HashMap<>();
    data.put(FORMAT, Integer.toString(IndexSchema.VERSION));
    data.put(BLOCK_BYTES, Integer.toString(blockLayout.blockBytes()));
    data.put(OVERLAP, Integer.toString(blockLayout.overlap()));
    data.put(NEXT_SOURCE, Long.toString(nextSource));
    data.put(INDEX_FOLDER, location.realPath().map(PathNames::of).orElse(""));
    data.put(ROOTS, Integer.toString(roots.size()));
    for (int i = 0; i < roots.size(); i++) {
      IndexRoot root = roots.get(i);
      data.put(ROOT + i + ".id", Integer.toString(root.id()));
      data.put(ROOT + i + ".path", root.path());
      data.put(ROOT + i + ".witness", root.sampleFile());
      data.put(ROOT + i + ".settings", root.settings());
    }
    return data;
  }

  /** Reads commit data, checks its version, and finds the roots from where the index is now. */
  public static CommitMetadata decode(Map<String, String> data, IndexLocation location)
      throws IOException {
    String version = data.get(FORMAT);
    if (version == null) {
      throw location.refusal(Reason.FOREIGN, "is a Lucene index of another program");
    }
    if (!version.equals(Integer.toString(IndexSchema.VERSION))) {
      throw location.refusal(
          Reason.UNSUPPORTED_VERSION,
          "has index format "
              + MessageQuoting.of(version)
              + " and this release reads format "
              + IndexSchema.VERSION
              + "; upgrade nearfind");
    }
    String oldFolder = value(data, INDEX_FOLDER);
    Path newFolder = location.realPath().orElse(null);
    List<IndexRoot> roots = new ArrayList<>();
    Map<String, Integer> taken = new HashMap<>();
    for (int i = 0; i < number(data, ROOTS); i++) {
      String key = ROOT + i;
      IndexRoot root =
          new IndexRoot(
              number(data, key + ".id"),
              value(data, key + ".path"),
              value(data, key + ".witness"),
              value(data, key + ".settings"));
      boolean moved =
          newFolder != null && !oldFolder.isEmpty() && !oldFolder.equals(PathNames.of(newFolder));
      roots.add(
          newFolder != null && moved
              ? root.following(newFolder.getFileSystem().getPath(oldFolder), newFolder)
              : root);
      taken.merge(roots.getLast().path(), 1, Integer::sum);
    }
    for (int i = 0; i < roots.size(); i++) {
      // One that would land on another stays where it was, to be reported as missing.
      IndexRoot root = roots.get(i);
      String was = value(data, ROOT + i + ".path");
      if (!was.equals(root.path()) && taken.getOrDefault(root.path(), 0) > 1) {
        roots.set(i, new IndexRoot(root.id(), was, root.sampleFile(), root.settings()));
      }
    }
    BlockLayout blockLayout = new BlockLayout(number(data, BLOCK_BYTES), number(data, OVERLAP));
    return new CommitMetadata(
        blockLayout, Long.parseLong(value(data, NEXT_SOURCE)), List.copyOf(roots));
  }

  private static String value(Map<String, String> data, String key) {
    return requireNonNull(data.get(key), key);
  }

  private static int number(Map<String, String> data, String key) {
    return Integer.parseInt(value(data, key));
  }
}
