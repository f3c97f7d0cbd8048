package dev.nearfind.index;

import dev.nearfind.files.Notice;
import dev.nearfind.index.IndexStatus.Change;
import dev.nearfind.store.format.CatalogEntry;
import dev.nearfind.store.format.SourceMetadata;
import dev.nearfind.text.path.PathNames;
import dev.nearfind.update.ChangeDetector;
import dev.nearfind.update.FileStamps;
import dev.nearfind.update.RootOptions;
import dev.nearfind.update.UpdateScope;
import dev.nearfind.walk.WalkEntry;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Turns the differences between one root and the catalog into the changes that a user sees. */
final class ChangeReporter implements ChangeDetector.Visitor {
  private final UpdateScope scope;
  private final long movedNanos;
  private final PathNames names;
  private final BiConsumer<Change, String> action;

  /**
   * The entries that the walk could not look at. An archive among them has another key in the
   * catalog, so it arrives later as gone.
   */
  private final Set<String> unreadable = new HashSet<>();

  ChangeReporter(UpdateScope scope, PathNames names, BiConsumer<Change, String> action) {
    this.scope = scope;
    this.names = names;
    this.action = action;
    movedNanos = RootOptions.of(scope.root()).movedNanos();
  }

  @Override
  public void differs(WalkEntry found, @Nullable CatalogEntry old) {
    String name = scope.shown(found, names);
    if (found instanceof WalkEntry.File file) {
      SourceMetadata known = old == null ? null : old.metadata();
      if (known == null || known.unopened()) {
        action.accept(Change.ADDED, name);
      } else if (hasChanged(file, known)) {
        // A change of permissions alters the stamp too.
        action.accept(Files.isReadable(file.path()) ? Change.CHANGED : Change.UNREADABLE, name);
      }
      return;
    }
    if (found instanceof WalkEntry.Unopened entry && entry.kind() == Notice.Kind.ERROR) {
      unreadable.add(name);
    }
    if (old != null) {
      gone(old);
    }
  }

  /** An update also reads an unchanged file again, if it is due or gave no text the last time. */
  private boolean hasChanged(WalkEntry.File file, SourceMetadata known) {
    return (known.mustReread() && known.documents() > 0)
        || !FileStamps.isUnchanged(file.path(), known.stamp(), movedNanos);
  }

  @Override
  public void gone(CatalogEntry old) {
    if (old.metadata().documents() > 0) {
      String name = scope.shown(old.key(), /* unopened= */ false, names);
      action.accept(unreadable.contains(name) ? Change.UNREADABLE : Change.DELETED, name);
    }
  }

  @Override
  public void same(CatalogEntry entry, SourceMetadata metadata) {}

  @Override
  public void unreachable(WalkEntry.Unopened folder) {
    action.accept(Change.UNREACHABLE, scope.shown(folder, names));
  }
}
