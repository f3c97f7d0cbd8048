package dev.nearfind.read.archive;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.read.io.BulkInputStream;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.SpoolChannel;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.sevenz.SevenZMethod;
import org.apache.commons.compress.archivers.sevenz.SevenZMethodConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Reads the members of a 7z archive. They are read in their stored order, because many members are
 * usually compressed together as one solid block.
 */
public final class SevenZipReader {
  /** Enough for the dictionary of 256 MiB that {@code 7z -mx9} uses. */
  private static final int MAX_MEMORY_KB = 260 << 10;

  private static final String PASSWORD_MESSAGE = "protected by a password";
  private static final int UNIX_TYPE_MASK = 0xF000;
  private static final int UNIX_SYMBOLIC_LINK = 0xA000;

  private final SevenZFile archive;
  private final ArchiveMemberHandler members;

  /**
   * Why the current solid block cannot be decoded. The library says so only for its first member.
   */
  private @Nullable Exception blockFault;

  private SevenZipReader(SevenZFile archive, ArchiveMemberHandler members) {
    this.archive = archive;
    this.members = members;
  }

  /** Reads an archive. {@code file} holds the same bytes as {@code packed}, where there is one. */
  public static void read(InputBuffer packed, @Nullable Path file, ArchiveMemberHandler members)
      throws IOException {
    try (SeekableByteChannel channel =
            file == null ? SpoolChannel.copyOf(packed) : Files.newByteChannel(file);
        SevenZFile archive = open(channel, members.report)) {
      if (archive != null) {
        SevenZipReader reader = new SevenZipReader(archive, members);
        for (SevenZArchiveEntry entry : archive.getEntries()) {
          reader.readNext(entry);
        }
      }
    }
  }

  private static @Nullable SevenZFile open(SeekableByteChannel channel, NoticeReporter report) {
    try {
      return SevenZFile.builder()
          .setSeekableByteChannel(channel)
          .setMaxMemoryLimitKiB(MAX_MEMORY_KB)
          .get();
    } catch (IOException | RuntimeException e) {
      reportFault(e, "damaged 7z archive: " + NoticeReporter.describe(e), report);
      return null;
    }
  }

  private void readNext(SevenZArchiveEntry entry) throws IOException {
    try {
      archive.getNextEntry();
    } catch (IOException e) {
      blockFault = e;
    } catch (RuntimeException e) {
      // The library throws this for the later members of a block that it could not open.
      blockFault = blockFault != null ? blockFault : e;
    }
    if (entry.isDirectory() || entry.isAntiItem()) {
      return;
    }
    String name = entry.getName() == null ? "data" : entry.getName().replace('\\', '/');
    NoticeReporter report = members.name(name);
    if (entry.getSize() > 0 && entry.getContentMethods() == null && blockFault != null) {
      reportFault(
          blockFault, "damaged, or packed by a method that cannot be read, such as PPMd", report);
      return;
    } else if (isEncrypted(entry)) {
      report.error(Reason.PASSWORD, PASSWORD_MESSAGE);
      return;
    } else if (!members.expansion.allows(entry.getSize())) {
      // Reaching the next member would mean decompressing this one.
      throw new IOException(ExpansionLimit.LIMIT);
    }
    InputStream content = members.expansion.count(content(entry));
    if ((entry.getWindowsAttributes() >>> 16 & UNIX_TYPE_MASK) == UNIX_SYMBOLIC_LINK) {
      report.skipped("a link, not followed");
    } else {
      members.visit(name, content, null, report);
    }
    try {
      // The next member starts after the rest of this one, which must count towards the limit.
      content.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      // Damage here is reported by each later member that it affects.
      if (members.expansion.exceeded()) {
        throw new IOException(ExpansionLimit.LIMIT, e);
      }
    }
  }

  private static boolean isEncrypted(SevenZArchiveEntry entry) {
    if (entry.getContentMethods() != null) {
      for (SevenZMethodConfiguration step : entry.getContentMethods()) {
        if (step.getMethod() == SevenZMethod.AES256SHA256) {
          return true;
        }
      }
    }
    return false;
  }

  private InputStream content(SevenZArchiveEntry entry) {
    return new BulkInputStream() {
      private long bytesRead;

      @Override
      protected int readSome(byte[] into, int offset, int length) throws IOException {
        try {
          int count = entry.getSize() == 0 ? -1 : archive.read(into, offset, length);
          bytesRead += Math.max(count, 0);
          if (count <= 0 && bytesRead < entry.getSize()) {
            throw new EOFException();
          }
          return count == 0 ? -1 : count;
        } catch (IOException | RuntimeException e) {
          throw NoticeReporter.damaged("member", e);
        }
      }
    };
  }

  private static void reportFault(Exception fault, String otherwise, NoticeReporter report) {
    if (fault instanceof PasswordRequiredException) {
      report.error(Reason.PASSWORD, PASSWORD_MESSAGE);
    } else if (fault instanceof MemoryLimitException) {
      report.error("unpacking it needs more memory than the limit of 256 MiB");
    } else {
      report.error(otherwise);
    }
  }
}
