package dev.nearfind.store.write;

import java.io.IOException;
import java.nio.file.Files;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;

/** Takes over the files of another folder by hard links, where the file system has them. */
final class LinkingDirectory extends FilterDirectory {
  LinkingDirectory(Directory directory) {
    super(directory);
  }

  @Override
  public void copyFrom(Directory from, String source, String target, IOContext context)
      throws IOException {
    if (unwrap(from) instanceof FSDirectory origin && in instanceof FSDirectory own) {
      try {
        Files.createLink(own.getDirectory().resolve(target), origin.getDirectory().resolve(source));
        return;
      } catch (IOException | UnsupportedOperationException noLinks) {
        // A copy does the same with more space.
      }
    }
    super.copyFrom(from, source, target, context);
  }
}
