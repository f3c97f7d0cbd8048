package dev.nearfind.store.format;

import dev.nearfind.Environment;
import dev.nearfind.IndexException;
import dev.nearfind.IndexException.Reason;
import dev.nearfind.text.path.PathNames;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.MMapDirectory;
import org.jspecify.annotations.Nullable;

/** Where an index lives: a folder, or a Lucene directory that the user opened and will close. */
public final class IndexLocation implements Closeable {
  /** The folder, inside the index, for the work of an update that has not finished. */
  public static final String CHECKPOINT_FOLDER = "checkpoint";

  private final Directory directory;
  private final @Nullable Path folder;
  private final boolean owned;
  private final Environment environment;

  private IndexLocation(
      Directory directory, @Nullable Path folder, boolean owned, Environment environment) {
    this.environment = environment;
    this.directory = directory;
    this.folder = folder;
    this.owned = owned;
  }

  public static IndexLocation of(Directory directory) {
    return of(directory, Environment.ofProcess());
  }

  public static IndexLocation of(Directory directory, Environment environment) {
    Path folder =
        FilterDirectory.unwrap(directory) instanceof FSDirectory files
            ? files.getDirectory()
            : null;
    return new IndexLocation(directory, folder, /* owned= */ false, environment);
  }

  /** Opens a folder that is an index already. */
  public static IndexLocation existing(Path given, Environment environment) throws IOException {
    Path folder = environment.resolve(given);
    if (isMissingOrEmpty(folder)) {
      throw missing(nameOf(folder, environment));
    }
    return openMarked(folder, environment);
  }

  private static IndexException missing(String name) {
    return new IndexException(Reason.MISSING, "there is no index at " + name, null);
  }

  /** Opens a folder that is an index. A folder that is missing or empty becomes one. */
  public static IndexLocation creating(Path given, Environment environment) throws IOException {
    Path folder = environment.resolve(given);
    if (isMissingOrEmpty(folder)) {
      Files.createDirectories(folder);
      Files.write(folder.resolve(IndexSchema.MARKER_FILE), new byte[0]);
    }
    return openMarked(folder, environment);
  }

  private static boolean isMissingOrEmpty(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return Files.notExists(folder);
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      return !files.iterator().hasNext();
    }
  }

  private static IndexLocation openMarked(Path folder, Environment environment) throws IOException {
    if (!Files.exists(folder.resolve(IndexSchema.MARKER_FILE))) {
      String what = Files.isDirectory(folder) ? " holds other files, and is" : " is";
      throw new IndexException(
          Reason.FOREIGN, nameOf(folder, environment) + what + " not a nearfind index", null);
    }
    return new IndexLocation(open(folder), folder, /* owned= */ true, environment);
  }

  private static Directory open(Path folder) throws IOException {
    if (folder.getFileSystem().equals(FileSystems.getDefault())) {
      return new MMapDirectory(folder);
    }
    return new PortableDirectory(folder);
  }

  private static String nameOf(Path folder, Environment environment) {
    return new PathNames(folder.getFileSystem(), environment).shown(PathNames.of(folder));
  }

  /** Returns the environment of the caller who opened the index. */
  public Environment environment() {
    return environment;
  }

  public Directory directory() {
    return directory;
  }

  /** Returns the file system on which indexed files are looked for. */
  public FileSystem files() {
    return folder == null ? FileSystems.getDefault() : folder.getFileSystem();
  }

  public Optional<Path> realPath() throws IOException {
    return folder == null ? Optional.empty() : Optional.of(folder.toRealPath());
  }

  /** Returns a folder for files that are kept beside the index. A user's directory has none. */
  public Optional<Path> subfolder(String name) {
    return owned && folder != null ? Optional.of(folder.resolve(name)) : Optional.empty();
  }

  /** Returns whether the directory has no commit yet. Throws if it holds other files. */
  public boolean hasNoCommit() throws IOException {
    List<String> names = Arrays.asList(directory.listAll());
    if (!names.contains(IndexSchema.MARKER_FILE)
        && !List.of(IndexWriter.WRITE_LOCK_NAME).containsAll(names)) {
      throw refusal(Reason.FOREIGN, "holds other files, and is not a nearfind index");
    }
    return SegmentInfos.getLastCommitGeneration(names.toArray(new String[0])) < 0;
  }

  /** Returns the exception for an attempt to read a directory that has no commit. */
  public IndexException noCommitException() throws IOException {
    boolean begun = Arrays.asList(directory.listAll()).contains(CHECKPOINT_FOLDER);
    String advice =
        begun
            ? "if its first build was interrupted, 'nearfind index' goes on from where that was"
            : "index into it first";
    return isMarked()
        ? refusal(Reason.MISSING, "holds no finished index yet; " + advice)
        : missing(name());
  }

  private boolean isMarked() throws IOException {
    return Arrays.asList(directory.listAll()).contains(IndexSchema.MARKER_FILE);
  }

  /** Writes the marker file durably. This must happen before the first commit. */
  public void mark() throws IOException {
    if (!isMarked()) {
      directory.createOutput(IndexSchema.MARKER_FILE, IOContext.DEFAULT).close();
    }
    directory.sync(List.of(IndexSchema.MARKER_FILE));
  }

  public String name() {
    return folder == null ? "the directory " + directory : nameOf(folder, environment);
  }

  /** Returns an exception whose message is the name of the index followed by {@code complaint}. */
  public IndexException refusal(Reason reason, String complaint) {
    return new IndexException(reason, name() + " " + complaint, null);
  }

  /** Turns what Lucene threw while it read this index into an exception that a user can act on. */
  public IOException explain(Throwable e) {
    return IndexFailures.explain(e, this);
  }

  @Override
  public void close() throws IOException {
    if (owned) {
      directory.close();
    }
  }
}
