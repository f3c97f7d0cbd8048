package dev.nearfind.store.format;

import static java.util.Objects.requireNonNull;

import dev.nearfind.text.path.PathNames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The settings of the whole index, which are stored in the user data of each Lucene commit.
 *
 * @param nextSource the id that the next source gets
 */
public record CommitMetadata(
    IndexFormat format, BlockLayout blockLayout, long nextSource, List<IndexRoot> roots) {

  private static final String BLOCK_BYTES = "nearfind.block.bytes";
  private static final String OVERLAP = "nearfind.block.overlap";
  private static final String NEXT_SOURCE = "nearfind.next.source";
  private static final String INDEX_FOLDER = "nearfind.home";
  private static final String ROOTS = "nearfind.roots";
  private static final String ROOT = "nearfind.root.";

  /**
   * Returns the commit data. It includes the folder of the index, so that a move can be detected.
   */
  public Map<String, String> encode(IndexLocation location) throws IOException {
    Map<String, String> data = new HashMap<>();
    data.put(IndexFormat.COMMIT_KEY, Integer.toString(format.version()));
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

  /**
   * Reads commit data. If the index has moved, the roots that moved with it get their new paths.
   */
  static CommitMetadata decode(IndexFormat format, Map<String, String> data, IndexLocation location)
      throws IOException {
    String oldFolder = value(data, INDEX_FOLDER);
    Path newFolder = location.realPath().orElse(null);
    List<IndexRoot> roots = new ArrayList<>();
    Map<String, Integer> rootsAtPath = new HashMap<>();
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
              ? root.afterMove(newFolder.getFileSystem().getPath(oldFolder), newFolder)
              : root);
      rootsAtPath.merge(roots.getLast().path(), 1, Integer::sum);
    }
    for (int i = 0; i < roots.size(); i++) {
      // A root whose new path is that of another root keeps its old path, and is reported missing.
      IndexRoot root = roots.get(i);
      String storedPath = value(data, ROOT + i + ".path");
      if (!storedPath.equals(root.path()) && rootsAtPath.getOrDefault(root.path(), 0) > 1) {
        roots.set(i, new IndexRoot(root.id(), storedPath, root.sampleFile(), root.settings()));
      }
    }
    BlockLayout blockLayout = new BlockLayout(number(data, BLOCK_BYTES), number(data, OVERLAP));
    return new CommitMetadata(
        format, blockLayout, Long.parseLong(value(data, NEXT_SOURCE)), List.copyOf(roots));
  }

  private static String value(Map<String, String> data, String key) {
    return requireNonNull(data.get(key), key);
  }

  private static int number(Map<String, String> data, String key) {
    return Integer.parseInt(value(data, key));
  }
}
