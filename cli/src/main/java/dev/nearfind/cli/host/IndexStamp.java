package dev.nearfind.cli.host;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether an index that is open is still the one in its folder. A new commit, an index that
 * was deleted and built again, damage and a change of permissions all show. The files of an update
 * that has not committed yet do not.
 */
public final class IndexStamp {
  private final Path folder;
  private final Collection<String> files;

  /** Null if there was no commit that could be read. */
  private final @Nullable List<Object> facts;

  private IndexStamp(Path folder, Collection<String> files, @Nullable List<Object> facts) {
    this.folder = folder;
    this.files = files;
    this.facts = facts;
  }

  /**
   * Stamps the latest commit. Do that before opening it: a commit in between then causes a needless
   * reopening, and not a stale index.
   */
  public static IndexStamp of(Path folder) {
    if (Files.isDirectory(folder)) {
      try (Directory directory = new NIOFSDirectory(folder, NoLockFactory.INSTANCE)) {
        Collection<String> files =
            SegmentInfos.readLatestCommit(directory).files(/* includeSegmentsFile= */ true);
        List<Object> facts = factsOf(folder, files);
        // A commit that came after the one that was read has files which this stamp would not
        // watch.
        if (files.contains(facts.getFirst())) {
          return new IndexStamp(folder, files, facts);
        }
      } catch (IOException | RuntimeException unusable) {
        // Opening the index reports the cause.
      }
    }
    return new IndexStamp(folder, List.of(), null);
  }

  public boolean isCurrent() {
    try {
      return facts != null && facts.equals(factsOf(folder, files));
    } catch (IOException gone) {
      return false;
    }
  }

  /**
   * Returns the name and the content of the latest commit file, and the identity, size and times of
   * some files. The content holds a random id, which tells two commits apart even where times are
   * coarse.
   */
  private static List<Object> factsOf(Path folder, Collection<String> files) throws IOException {
    String commit = SegmentInfos.getLastCommitSegmentsFileName(FSDirectory.listAll(folder));
    if (commit == null) {
      throw new NoSuchFileException(folder.toString());
    }
    List<Object> facts = new ArrayList<>();
    facts.add(commit);
    facts.add(ByteBuffer.wrap(Files.readAllBytes(folder.resolve(commit))));
    facts.add(folder.toRealPath());
    String attributes =
        folder.getFileSystem().supportedFileAttributeViews().contains("unix")
            ? "unix:dev,ino,size,ctime"
            : "basic:fileKey,size,lastModifiedTime";
    for (String file : files) {
      facts.add(Files.readAttributes(folder.resolve(file), attributes));
    }
    return facts;
  }
}
