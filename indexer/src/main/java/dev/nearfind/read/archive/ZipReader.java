package dev.nearfind.read.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/**
 * Reads the members of a zip file through its directory, so that a damaged member costs only
 * itself; or from front to back where the directory is lost or out of reach.
 */
public final class ZipReader {
  private static final int END_RECORD = 22;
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
    if (file == null && packed.require(SpoolChannel.IN_MEMORY)) {
      reader.readInOrder(packed);
      return;
    }
    try (SeekableByteChannel channel = file == null ? held(packed) : Files.newByteChannel(file);
        ZipFile zip = openDirectory(channel)) {
      if (zip != null && isComplete(zip, channel)) {
        reader.readByDirectory(zip);
        return;
      }
    }
    if (!packed.holds(0, "PK")) {
      throw new IOException("not a zip archive, or one that is damaged from its start");
    }
    reader.readInOrder(packed);
    packed.throwFault();
    throw new IOException("damaged zip archive: its directory is lost, so members may be too");
  }

  private static SeekableByteChannel held(InputBuffer packed) {
    return new SeekableInMemoryByteChannel(
        Arrays.copyOfRange(packed.bytes(), packed.start(), packed.end()));
  }

  private static @Nullable ZipFile openDirectory(SeekableByteChannel channel) {
    try {
      return ZipFile.builder().setSeekableByteChannel(channel).setCharset(ISO_8859_1).get();
    } catch (IOException | RuntimeException lost) {
      return null;
    }
  }

  /**
   * The library ends the directory at a damaged entry, so its end record must agree on the count.
   */
  private static boolean isComplete(ZipFile zip, SeekableByteChannel channel) throws IOException {
    channel.position(Math.max(0, channel.size() - END_RECORD - 0xFFFF));
    String tail = new String(Channels.newInputStream(channel).readAllBytes(), ISO_8859_1);
    int at = tail.lastIndexOf("PK\5\6", tail.length() - END_RECORD);
    int stated = tail.charAt(at + COUNT_OFFSET) | tail.charAt(at + COUNT_OFFSET + 1) << 8;
    // A larger count is cut to 16 bits, or moved to a record of the 64-bit format.
    return stated == 0xFFFF || stated == (Collections.list(zip.getEntries()).size() & 0xFFFF);
  }

  private void readByDirectory(ZipFile zip) throws IOException {
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntriesInPhysicalOrder());
    entries.forEach(entry -> names.learn(entry.getRawName()));
    for (ZipArchiveEntry entry : entries) {
      String name = nameOf(entry);
      NoticeReporter report = admit(entry, name, zip.canReadEntryData(entry));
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
    try (var zip = new ZipArchiveInputStream(packed, ISO_8859_1.name(), true, true, true)) {
      for (ZipArchiveEntry entry = next(zip); entry != null; entry = next(zip)) {
        names.learn(entry.getRawName());
        String name = nameOf(entry);
        NoticeReporter report = admit(entry, name, zip.canReadEntryData(entry));
        if (report != null) {
          InputStream content =
              members.expansion.count(new ZipMemberStream(zip, entry::getCrc, zip));
          members.visit(name, content, null, report);
          // The next header lies behind whatever was left, which must count too.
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

  /** Returns the report of a member that can be read. Of any other file, says why not. */
  private @Nullable NoticeReporter admit(ZipArchiveEntry entry, String name, boolean readable) {
    if (name.endsWith("/")) {
      return null;
    }
    NoticeReporter report = members.name(name);
    if (entry.isUnixSymlink()) {
      report.skipped("a link, not followed");
    } else if (entry.getGeneralPurposeBit().usesEncryption()) {
      report.error("protected by a password");
    } else if (!readable) {
      report.error("packed by method " + entry.getMethod() + ", which cannot be read");
    } else if (!members.expansion.allows(entry.getSize())) {
      report.error(ExpansionLimit.LIMIT);
    } else {
      return report;
    }
    return null;
  }
}
