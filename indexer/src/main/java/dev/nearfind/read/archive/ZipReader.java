package dev.nearfind.read.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.SpoolChannel;
import dev.nearfind.read.io.StreamOpener;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.channels.CloseShieldChannel;
import org.jspecify.annotations.Nullable;

/**
 * Reads the members of a zip file through its central directory, so that a damaged member does not
 * affect the others. If the directory is lost, it reads them from the front.
 */
public final class ZipReader {
  private static final int END_RECORD_BYTES = 22;
  private static final int COUNT_OFFSET = 10;

  private final ArchiveMemberHandler members;
  private final MemberNameDecoder names;

  private ZipReader(ArchiveMemberHandler members) {
    this.members = members;
    names = new MemberNameDecoder(members.encoding, true);
  }

  /** Reads an archive. {@code file} holds the same bytes as {@code packed}, where there is one. */
  public static void read(InputBuffer packed, @Nullable Path file, ArchiveMemberHandler members)
      throws IOException {
    ZipReader reader = new ZipReader(members);
    try (SeekableByteChannel channel =
        file == null ? SpoolChannel.copyOf(packed.untilFault()) : Files.newByteChannel(file)) {
      try (ZipFile zip = openDirectory(CloseShieldChannel.wrap(channel))) {
        if (zip != null && isComplete(zip, channel)) {
          reader.readByDirectory(zip);
          packed.throwFault();
          return;
        }
      }
      InputStream fromStart = Channels.newInputStream(channel.position(0));
      reader.readInOrder(InputBuffer.stored(fromStart, new byte[InputBuffer.SIZE], null));
    }
    packed.throwFault();
    throw new IOException("damaged zip archive: its directory is lost, so members may be too");
  }

  private static @Nullable ZipFile openDirectory(SeekableByteChannel channel) {
    try {
      return ZipFile.builder().setSeekableByteChannel(channel).setCharset(ISO_8859_1).get();
    } catch (IOException | RuntimeException lost) {
      return null;
    }
  }

  /**
   * Returns whether the directory has as many entries as its end record says. The library stops at
   * a damaged entry without an error.
   */
  private static boolean isComplete(ZipFile zip, SeekableByteChannel channel) throws IOException {
    channel.position(Math.max(0, channel.size() - END_RECORD_BYTES - 0xFFFF));
    String tail = new String(Channels.newInputStream(channel).readAllBytes(), ISO_8859_1);
    int at = tail.lastIndexOf("PK\5\6", tail.length() - END_RECORD_BYTES);
    int stated = tail.charAt(at + COUNT_OFFSET) | tail.charAt(at + COUNT_OFFSET + 1) << 8;
    // A count above 65,535 is either truncated to 16 bits, or replaced by 0xFFFF and stored in the
    // Zip64 record.
    return stated == 0xFFFF || stated == (Collections.list(zip.getEntries()).size() & 0xFFFF);
  }

  private void readByDirectory(ZipFile zip) throws IOException {
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntriesInPhysicalOrder());
    entries.forEach(entry -> names.learn(entry.getRawName()));
    for (ZipArchiveEntry entry : entries) {
      String name = nameOf(entry);
      NoticeReporter report = reporterIfReadable(entry, name, zip.canReadEntryData(entry));
      if (report == null) {
        continue;
      }
      StreamOpener origin = () -> open(zip, entry);
      InputStream content;
      try {
        content = origin.open();
      } catch (IOException e) {
        report.error(NoticeReporter.describe(e));
        continue;
      }
      try (InputStream counted = members.expansion.count(content)) {
        members.visit(name, counted, origin, report);
      }
    }
  }

  private static InputStream open(ZipFile zip, ZipArchiveEntry entry) throws IOException {
    try {
      InputStream in = zip.getInputStream(entry);
      return new ZipMemberStream(in, entry::getCrc, in);
    } catch (IOException | RuntimeException | LinkageError e) {
      throw NoticeReporter.damaged("member", e);
    }
  }

  private void readInOrder(InputBuffer packed) throws IOException {
    if (!packed.require(2) || !packed.holds(0, "PK")) {
      throw new IOException("not a zip archive, or one that is damaged from its start");
    }
    try (var zip = new ZipArchiveInputStream(packed, ISO_8859_1.name(), true, true, true)) {
      for (ZipArchiveEntry entry = next(zip); entry != null; entry = next(zip)) {
        names.learn(entry.getRawName());
        String name = nameOf(entry);
        NoticeReporter report = reporterIfReadable(entry, name, zip.canReadEntryData(entry));
        if (report != null) {
          InputStream content =
              members.expansion.count(new ZipMemberStream(zip, entry::getCrc, zip));
          members.visit(name, content, null, report);
          // The next header comes after the unread rest of this member, which must count towards
          // the limit.
          drain(members.expansion.count(zip));
        }
      }
    }
  }

  private static void drain(InputStream rest) throws IOException {
    try {
      rest.transferTo(OutputStream.nullOutputStream());
    } catch (IOException | RuntimeException e) {
      throw NoticeReporter.damaged("zip archive", e);
    }
  }

  private static @Nullable ZipArchiveEntry next(ZipArchiveInputStream zip) throws IOException {
    try {
      return zip.getNextEntry();
    } catch (IOException | RuntimeException e) {
      throw NoticeReporter.damaged("zip archive", e);
    }
  }

  private String nameOf(ZipArchiveEntry entry) {
    boolean unicode = entry.getNameSource() != ZipArchiveEntry.NameSource.NAME;
    String name = unicode ? entry.getName() : names.decode(entry.getRawName());
    return entry.getPlatform() == ZipArchiveEntry.PLATFORM_FAT ? name.replace('\\', '/') : name;
  }

  /**
   * Returns the reporter for a member that can be read. Otherwise returns null, after reporting why
   * unless it is a directory.
   */
  private @Nullable NoticeReporter reporterIfReadable(
      ZipArchiveEntry entry, String name, boolean readable) {
    if (name.endsWith("/")) {
      return null;
    }
    NoticeReporter report = members.name(name);
    if (entry.isUnixSymlink()) {
      report.skipped("a link, not followed");
    } else if (entry.getGeneralPurposeBit().usesEncryption()) {
      report.error(Reason.PASSWORD, "protected by a password");
    } else if (!readable) {
      report.error(
          Reason.UNSUPPORTED_FORMAT,
          "packed by method " + entry.getMethod() + ", which cannot be read");
    } else if (!members.expansion.allows(entry.getSize())) {
      report.error(ExpansionLimit.LIMIT);
    } else {
      return report;
    }
    return null;
  }
}
