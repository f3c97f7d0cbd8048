package dev.nearfind.index;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.SourceReader;
import dev.nearfind.scan.ScanSource;
import dev.nearfind.store.read.PathCanonicalizer;
import dev.nearfind.text.Utf8;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.path.PathNames;
import dev.nearfind.text.sink.TextSink;
import dev.nearfind.update.NoticeConverter;
import dev.nearfind.update.TextCountingSink;
import dev.nearfind.update.UpdateScope;
import dev.nearfind.walk.FileWalker;
import dev.nearfind.walk.WalkEntry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The files below several paths as sources for a scan, merged into the order of their names. */
final class FileSources implements Iterator<ScanSource> {
  private final FileOptions options;
  private final Consumer<Notice> notices;
  private final Environment environment;
  private final Queue<SourceReader> idleReaders = new ConcurrentLinkedQueue<>();
  private final Deque<WalkCursor> unstarted = new ArrayDeque<>();
  private final PriorityQueue<WalkCursor> cursors = new PriorityQueue<>();

  /** A stream to scan among the files, until its turn has come. */
  private @Nullable StreamSource stream;

  /** A walk and its current entry. */
  private static final class WalkCursor implements Comparable<WalkCursor> {
    final FileWalker walk;
    final Path rootPath;
    final String root;
    final PathNames names;
    @Nullable WalkEntry entry;
    String name = "";
    String key = "";

    WalkCursor(FileWalker walk, Path rootPath, PathNames names) {
      this.rootPath = rootPath;
      this.walk = walk;
      root = PathNames.of(rootPath);
      this.names = names;
    }

    /** If two walks are at the same name, the one with the deeper root goes first. */
    @Override
    public int compareTo(WalkCursor other) {
      int order = Utf8.compare(key, other.key);
      return order != 0 ? order : other.root.length() - root.length();
    }
  }

  FileSources(
      List<Path> paths,
      @Nullable StreamSource stream,
      FileOptions options,
      Consumer<Notice> notices,
      Environment environment) {
    this.stream = stream;
    this.environment = environment;
    this.options = options;
    this.notices = notices;
    for (Path given : paths) {
      Path root = PathCanonicalizer.absolute(given, environment);
      Path current = environment.resolve(root.getFileSystem().getPath(""));
      if (current.startsWith(root) && !current.equals(root)) {
        // Names below the current folder are relative and the rest absolute, so they sort apart.
        addWalk(root, current, path -> path.equals(current));
        addWalk(root, current, path -> !path.startsWith(current) && !current.startsWith(path));
      } else {
        addWalk(root, current, path -> false);
      }
    }
  }

  private void addWalk(Path root, Path current, Predicate<Path> leaveOut) {
    FileWalker walk =
        new FileWalker(root, options, current, SourceReader::isArchive, leaveOut, environment);
    unstarted.add(new WalkCursor(walk, root, new PathNames(root.getFileSystem(), environment)));
  }

  @Override
  public boolean hasNext() {
    while (!unstarted.isEmpty()) {
      advance(unstarted.remove());
    }
    return stream != null || !cursors.isEmpty();
  }

  @Override
  public ScanSource next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    if (stream != null
        && (cursors.isEmpty() || Utf8.compare(stream.name(), cursors.element().key) <= 0)) {
      ScanSource source = stream;
      stream = null;
      return source;
    }
    WalkCursor cursor = cursors.remove();
    WalkEntry entry = requireNonNull(cursor.entry);
    String key = cursor.key;
    ScanSource source = new FileSource(cursor.name, cursor.rootPath, entry);
    advance(cursor);
    while (!cursors.isEmpty() && cursors.element().key.equals(key)) {
      advance(cursors.remove());
    }
    return source;
  }

  private void advance(WalkCursor cursor) {
    if (cursor.walk.hasNext()) {
      WalkEntry entry = cursor.walk.next();
      cursor.entry = entry;
      String name = cursor.names.shown(cursor.root + UpdateScope.nameOf(entry.name()));
      cursor.name = name;
      cursor.key = entry.key().equals(entry.name()) ? name : DocumentName.memberPrefix(name);
      cursors.add(cursor);
    }
  }

  /**
   * Returns a listener that adds the source's name to a reader's notices, and delivers them in
   * order with the results.
   */
  static Consumer<Notice> noticeRelay(
      String name, Consumer<Runnable> inTurn, Consumer<Notice> notices) {
    return notice -> inTurn.accept(() -> notices.accept(NoticeConverter.forSource(name, notice)));
  }

  private final class FileSource implements ScanSource {
    private final String name;
    private final Path root;
    private final WalkEntry entry;

    FileSource(String name, Path root, WalkEntry entry) {
      this.root = root;
      this.name = name;
      this.entry = entry;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public long size() {
      if (entry instanceof WalkEntry.File file) {
        return file.regular() && SourceReader.isPlain(name) ? file.size() : Long.MAX_VALUE;
      }
      return 0;
    }

    @Override
    public void read(TextSink sink, Consumer<Runnable> inTurn) {
      Consumer<Notice> relay = noticeRelay(name, inTurn, notices);
      switch (entry) {
        case WalkEntry.Unopened unopened -> {
          // A path that does not exist is an error, but no document went unread.
          boolean missing = unopened.name().isEmpty() && Files.notExists(root);
          relay.accept(
              missing
                  ? Notice.of(unopened.kind(), "", unopened.reason(), null)
                  : unopened.notice());
        }
        case WalkEntry.File file when file.named() && file.size() > 0 ->
            readNamed(file, sink, relay);
        case WalkEntry.File file -> readFile(file, sink, relay);
      }
    }

    /** Reads a file that the user named, and reports it if it gives neither text nor a reason. */
    private void readNamed(WalkEntry.File file, TextSink sink, Consumer<Notice> relay) {
      boolean[] accountedFor = {false};
      readFile(
          file,
          new TextCountingSink(sink, length -> accountedFor[0] |= length > 0),
          notice -> {
            accountedFor[0] |= notice.unread().isPresent();
            relay.accept(notice);
          });
      if (!accountedFor[0]) {
        relay.accept(NoticeConverter.noText());
      }
    }

    private void readFile(WalkEntry.File file, TextSink sink, Consumer<Notice> relay) {
      SourceReader reader = idleReaders.poll();
      reader = reader != null ? reader : new SourceReader(environment);
      reader.read(file, file.size(), options, sink, relay);
      idleReaders.add(reader);
    }
  }
}
