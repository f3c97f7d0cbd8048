package dev.nearfind.frontend.index;

import dev.nearfind.Environment;
import dev.nearfind.read.PagePictureReader;
import dev.nearfind.read.spi.PagePicture;
import dev.nearfind.store.format.FileStamp;
import dev.nearfind.text.path.PathNames;
import dev.nearfind.update.FileStamps;
import dev.nearfind.update.RootOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The file on disk from which the index read a document. */
public final class OriginalFile {
  /** A picture of a page, its media type, and the number of pages. */
  @SuppressWarnings("ArrayRecordComponent") // Pictures are never compared, and too large to copy.
  public record Picture(String type, byte[] bytes, int pages) {}

  private final Path path;
  private final String member;
  private final FileStamp stamp;
  private final RootOptions root;

  OriginalFile(Path path, String member, FileStamp stamp, RootOptions root) {
    this.path = path;
    this.member = member;
    this.stamp = stamp;
    this.root = root;
  }

  /** Returns its absolute path. For a member or an attachment, that is the outermost file's. */
  public Path path() {
    return path;
  }

  /**
   * Returns whether it is still the regular file that was indexed, by the test that an update uses.
   */
  public boolean isUnchanged() {
    return Files.isRegularFile(path)
        && (root.options().followsLinks() || !isBehindLink())
        && FileStamps.isUnchanged(path, stamp, root.movedNanos());
  }

  /** A walk that follows no links cannot have come through one, so a link below the root is new. */
  private boolean isBehindLink() {
    int rootDepth = PathNames.path(path.getFileSystem(), root.path()).getNameCount();
    for (Path part = path;
        part != null && part.getNameCount() > rootDepth;
        part = part.getParent()) {
      if (Files.isSymbolicLink(part)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Draws a page of the document, counted from 1.
   *
   * @param checkStillWanted is run now and then, and throws to end the work
   * @throws IOException with the reason, if it is no PDF or scan, or cannot be drawn
   */
  public Picture draw(int page, Environment environment, Runnable checkStillWanted)
      throws IOException {
    PagePicture picture =
        PagePictureReader.draw(path, member, page, root.options(), environment, checkStillWanted);
    return new Picture(picture.type(), picture.bytes(), picture.pages());
  }
}
