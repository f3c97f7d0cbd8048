package dev.nearfind.walk;

import static dev.nearfind.files.Notice.Kind.ERROR;
import static dev.nearfind.files.Notice.Kind.SKIPPED;
import static dev.nearfind.files.Notice.Kind.WARNING;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.store.format.IndexSchema;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.walk.WalkEntry.Unopened;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Walks the entries at and below a path: lazily, depth first, in the order of their keys. It holds
 * no file open between calls, and a fault of the file system is an entry and never an exception.
 *
 * <p>A key depends on what a name turns out to be: the folder {@code a} sorts as {@code a/}, after
 * {@code a.txt}. The walk reads the attributes of each name once, in the order of the bare names. A
 * folder or an archive then waits on a stack until no name before its key is left.
 */
public final class FileWalker implements Iterator<WalkEntry> {

  private static final String VANISHED_MESSAGE = "vanished before it could be read";

  /** A name whose attributes have been read. Its key here is relative to its folder. */
  private sealed interface Child {
    String key();
  }

  private record Leaf(String key, WalkEntry entry) implements Child {}

  private record Subfolder(String key, Path path, Object identity) implements Child {}

  /**
   * A folder that is being walked. On the stack of waiting children, each name is a prefix of the
   * next.
   */
  private record OpenFolder(
      String name,
      Object identity,
      DirectoryListing listing,
      IgnoreRules rules,
      Deque<Child> waiting) {}

  private final Path root;
  private final LinkOption[] linkOptions;
  private final Predicate<String> isArchive;
  private final Predicate<Path> leaveOut;
  private final PathFilter pathFilter;
  private final Deque<OpenFolder> levels = new ArrayDeque<>();
  private WalkObserver observer = WalkObserver.NONE;
  private boolean started;
  private @Nullable WalkEntry next;

  /**
   * Prepares a walk.
   *
   * @param root a file or a folder, absolute and normalised. It is read whatever the options say.
   * @param globBase the absolute folder that globs with a slash are relative to
   * @param isArchive tells by a file's name whether it has members
   * @param leaveOut tells which files and folders below the root get no entry at all. It applies to
   *     the root only if that is an index.
   * @throws IllegalArgumentException if one of the options' globs is malformed
   */
  public FileWalker(
      Path root,
      FileOptions options,
      Path globBase,
      Predicate<String> isArchive,
      Predicate<Path> leaveOut,
      Environment environment) {
    this.root = root;
    this.isArchive = isArchive;
    this.leaveOut = leaveOut;
    linkOptions = options.followsLinks() ? new LinkOption[0] : new LinkOption[] {NOFOLLOW_LINKS};
    pathFilter = new PathFilter(root, options, globBase, environment);
  }

  /** Sets the observer, which has to be done before the first entry is taken. */
  public void setObserver(WalkObserver observer) {
    this.observer = observer;
    pathFilter.setObserver(observer);
  }

  /** Returns whether a file or folder with this name affects the ignore rules in its folder. */
  public static boolean affectsIgnoreRules(String name) {
    return IgnoreRules.NAMES.contains(name);
  }

  @Override
  public boolean hasNext() {
    if (!started) {
      started = true;
      next = start();
    }
    while (next == null && !levels.isEmpty()) {
      next = step(levels.getFirst());
    }
    return next != null;
  }

  @Override
  public WalkEntry next() {
    WalkEntry entry = hasNext() ? next : null;
    if (entry == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return entry;
  }

  private @Nullable WalkEntry start() {
    try {
      BasicFileAttributes stat = Files.readAttributes(root, BasicFileAttributes.class);
      return stat.isDirectory()
          ? enter("", root, identity(root, stat), pathFilter.inherited())
          : file("", root, stat, isArchive.test(String.valueOf(root.getFileName())));
    } catch (IOException e) {
      return new Unopened("", ERROR, FileErrors.of(e));
    }
  }

  /** Does one piece of work in the innermost folder, which may yield an entry. */
  private @Nullable WalkEntry step(OpenFolder level) {
    Child due = level.waiting().peekFirst();
    if (due != null && !level.listing().hasNameBefore(due.key())) {
      return visit(level, level.waiting().removeFirst());
    }
    String name = level.listing().take();
    if (name == null) {
      levels.removeFirst();
      return null;
    }
    Path path = level.listing().pathOf(name);
    if (leaveOut.test(path)) {
      return null;
    }
    Child child = examine(level, name, path);
    if (child.key().length() == name.length()) {
      return visit(level, child);
    }
    level.waiting().addFirst(child);
    return null;
  }

  private @Nullable WalkEntry visit(OpenFolder level, Child child) {
    return switch (child) {
      case Leaf leaf -> leaf.entry();
      case Subfolder sub ->
          enter(level.name() + sub.key(), sub.path(), sub.identity(), level.rules());
    };
  }

  private @Nullable WalkEntry enter(String name, Path folder, Object identity, IgnoreRules outer) {
    observer.beforeListing(folder);
    DirectoryListing listing;
    try {
      listing = new DirectoryListing(folder);
    } catch (IOException e) {
      return e instanceof NoSuchFileException && !name.isEmpty()
          ? new Unopened(name, WARNING, VANISHED_MESSAGE)
          : new Unopened(name, ERROR, FileErrors.of(e));
    }
    if (listing.contains(IndexSchema.MARKER_FILE)
        && Files.isRegularFile(folder.resolve(IndexSchema.MARKER_FILE))
        && (!name.isEmpty() || leaveOut.test(folder))) {
      return new Unopened(name, SKIPPED, "a nearfind index");
    }
    IgnoreRules rules = pathFilter.enter(outer, folder, name, listing);
    levels.addFirst(new OpenFolder(name, identity, listing, rules, new ArrayDeque<>(1)));
    String faults = pathFilter.takeFaults();
    return faults == null ? null : new Unopened(name, WARNING, faults);
  }

  private Child examine(OpenFolder level, String last, Path path) {
    String name = level.name() + last;
    try {
      BasicFileAttributes stat = Files.readAttributes(path, BasicFileAttributes.class, linkOptions);
      String exclusionReason = pathFilter.exclusionReason(level.rules(), name, stat.isDirectory());
      if (!stat.isDirectory()) {
        WalkEntry entry =
            exclusionReason != null
                ? new Unopened(name, SKIPPED, exclusionReason)
                : examineFile(level, last, path, stat);
        return new Leaf(entry.key().substring(level.name().length()), entry);
      }
      String key = last + '/';
      if (exclusionReason != null) {
        return new Leaf(key, pathFilter.excludedFolder(name + '/', path, exclusionReason));
      }
      Object identity = identity(path, stat);
      return isLoop(path, identity)
          ? new Leaf(key, new Unopened(name + '/', WARNING, "a link to a folder that holds it"))
          : new Subfolder(key, path, identity);
    } catch (IOException e) {
      return new Leaf(last, unreachable(level, name, path, e));
    }
  }

  private WalkEntry examineFile(
      OpenFolder level, String last, Path path, BasicFileAttributes stat) {
    String name = level.name() + last;
    if (stat.isSymbolicLink()) {
      return new Unopened(name, SKIPPED, "a link, not followed");
    }
    if (!stat.isRegularFile()) {
      return new Unopened(name, SKIPPED, "a pipe, socket or device");
    }
    boolean archive = isArchive.test(last);
    String clashingFolder = last + '!';
    if (archive
        && level.listing().contains(clashingFolder)
        && Files.isDirectory(level.listing().pathOf(clashingFolder), linkOptions)) {
      return new Unopened(
          name, ERROR, "its members would be named as the files in " + clashingFolder + "/ are");
    }
    return file(name, path, stat, archive);
  }

  private WalkEntry unreachable(OpenFolder level, String name, Path path, IOException fault) {
    String exclusionReason = pathFilter.exclusionReason(level.rules(), name, false);
    // It may be a file or a folder, so it is skipped only if the rules would skip both.
    boolean link = Files.isSymbolicLink(path) && !(fault instanceof AccessDeniedException);
    if (exclusionReason != null
        && (link || pathFilter.exclusionReason(level.rules(), name, true) != null)) {
      return new Unopened(name, SKIPPED, exclusionReason);
    }
    if (fault instanceof NoSuchFileException) {
      return new Unopened(name, WARNING, link ? "a broken link" : VANISHED_MESSAGE);
    }
    return link
        ? new Unopened(name, WARNING, "a broken link: " + FileErrors.of(fault))
        : new Unopened(name, ERROR, FileErrors.of(fault));
  }

  private boolean isLoop(Path folder, Object identity) {
    if (linkOptions.length == 0) {
      for (OpenFolder level : levels) {
        if (level.identity().equals(identity)) {
          return Files.isSymbolicLink(folder);
        }
      }
    }
    return false;
  }

  private static Object identity(Path folder, BasicFileAttributes stat) throws IOException {
    Object key = stat.fileKey();
    return key != null ? key : folder.toRealPath();
  }

  private static WalkEntry file(String name, Path path, BasicFileAttributes stat, boolean archive) {
    return new WalkEntry.File(
        name,
        archive ? DocumentName.memberPrefix(name) : name,
        path,
        stat.size(),
        stat.lastModifiedTime().to(NANOSECONDS),
        name.isEmpty(),
        stat.isRegularFile());
  }
}
