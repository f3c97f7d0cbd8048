package dev.nearfind.read.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.read.io.BulkInputStream;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.StreamOpener;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarUtils;

/**
 * Reads the members of a tar file. It reads on after an end mark, for archives that were
 * concatenated, and after a damaged header from the next valid one.
 */
public final class TarReader {
  private static final int BLOCK_BYTES = 512;
  private static final int TYPE_OFFSET = 156;
  private static final int END_MARK_BLOCKS = 2;

  /** The type of a directory in an incremental dump of GNU tar. Its data lists its files. */
  private static final byte DUMPED_DIRECTORY = 'D';

  private static final byte VOLUME_LABEL = 'V';

  private final InputBuffer packed;
  private final ArchiveMemberHandler members;
  private final MemberNameDecoder names;

  private TarReader(InputBuffer packed, ArchiveMemberHandler members) {
    this.packed = packed;
    this.members = members;
    names = new MemberNameDecoder(members.encoding, false);
  }

  public static void read(InputBuffer packed, ArchiveMemberHandler members) throws IOException {
    TarReader reader = new TarReader(packed, members);
    while (reader.findHeader()) {
      reader.readEntry();
    }
    packed.throwFault();
  }

  /** Moves to the next valid header, and reports any data that it has to skip on the way. */
  private boolean findHeader() {
    long firstStrayByte = -1;
    int zeroBlocks = 0;
    while (packed.require(1)) {
      int length = packed.require(BLOCK_BYTES) ? BLOCK_BYTES : packed.available();
      byte[] block = Arrays.copyOfRange(packed.bytes(), packed.start(), packed.start() + length);
      if (Arrays.equals(block, new byte[length])) {
        zeroBlocks += firstStrayByte < 0 ? 1 : 0;
      } else if (length == BLOCK_BYTES && hasValidChecksum(block)) {
        break;
      } else if (firstStrayByte < 0) {
        firstStrayByte = packed.position();
      }
      packed.advanceTo(packed.start() + length);
    }
    boolean found = packed.available() > 0;
    if (firstStrayByte >= 0 && !found && zeroBlocks >= END_MARK_BLOCKS) {
      members.report.warning(
          Reason.UNREADABLE,
          "the data after the end of the archive, from byte " + firstStrayByte + ", was ignored");
    } else if (firstStrayByte >= 0) {
      members.report.error("damaged tar archive: no sound header at byte " + firstStrayByte);
    }
    return found;
  }

  private static boolean hasValidChecksum(byte[] header) {
    try {
      return TarUtils.verifyCheckSum(header);
    } catch (IllegalArgumentException notOctal) {
      return false;
    }
  }

  private void readEntry() throws IOException {
    boolean pax = packed.peek(TYPE_OFFSET) == 'x' || packed.peek(TYPE_OFFSET) == 'g';
    long header = packed.position();
    // This stream needs no closing, and does not read beyond the entry.
    var tar = new TarArchiveInputStream(packed, BLOCK_BYTES, BLOCK_BYTES, ISO_8859_1.name(), true);
    TarArchiveEntry entry;
    try {
      entry = tar.getNextEntry();
    } catch (IOException | RuntimeException e) {
      IOException fault = NoticeReporter.damaged("tar archive at byte " + header, e);
      members.report.error(NoticeReporter.describe(fault));
      skipTo(Math.ceilDiv(packed.position(), BLOCK_BYTES) * BLOCK_BYTES);
      return;
    }
    long start = packed.position();
    if (entry != null && entry.getLinkFlag() == DUMPED_DIRECTORY) {
      if (!skipTo(Math.ceilDiv(start + entry.getSize(), BLOCK_BYTES) * BLOCK_BYTES)) {
        packed.throwFault();
        throw new IOException("damaged tar archive: it ends within a directory's listing");
      }
      return;
    } else if (entry == null || entry.isDirectory() || entry.getLinkFlag() == VOLUME_LABEL) {
      return;
    }
    String name = nameOf(entry, pax);
    NoticeReporter report = members.name(name);
    if (entry.isLink() || entry.isSymbolicLink()) {
      report.skipped("a link, not followed");
    } else if (entry.isFIFO() || entry.isBlockDevice() || entry.isCharacterDevice()) {
      report.skipped("a pipe, socket or device");
    } else if (entry.isSparse() && !members.expansion.allows(entry.getRealSize())) {
      report.error(ExpansionLimit.LIMIT);
    } else {
      StreamOpener archive = packed.origin();
      StreamOpener origin = archive == null ? null : () -> reopen(archive, header);
      members.visit(name, members.expansion.count(content(tar, false)), origin, report);
    }
    // The size of a sparse member includes its map, which may have been read with the header.
    long end = Math.ceilDiv(start + entry.getSize(), BLOCK_BYTES) * BLOCK_BYTES;
    if (entry.isPaxGNU1XSparse()) {
      end = start + storedSize(entry);
    }
    if (!skipTo(end)) {
      packed.throwFault();
      throw new IOException("damaged tar archive: it ends within " + name);
    }
  }

  private static long storedSize(TarArchiveEntry sparse) {
    long size = sparse.getSparseHeaders().stream().mapToLong(part -> part.getNumbytes()).sum();
    return Math.ceilDiv(size, BLOCK_BYTES) * BLOCK_BYTES;
  }

  private boolean skipTo(long position) {
    while (packed.position() < position && packed.require(1)) {
      int step = (int) Math.min(packed.available(), position - packed.position());
      packed.advanceTo(packed.start() + step);
    }
    return packed.position() >= position;
  }

  private static InputStream reopen(StreamOpener archive, long header) throws IOException {
    InputStream in = archive.open();
    try {
      in.skipNBytes(header);
      var tar = new TarArchiveInputStream(in, BLOCK_BYTES, BLOCK_BYTES, ISO_8859_1.name(), true);
      tar.getNextEntry();
      return content(tar, true);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw NoticeReporter.damaged("tar archive", e);
    }
  }

  private static InputStream content(TarArchiveInputStream tar, boolean closesArchive) {
    return new BulkInputStream() {
      @Override
      protected int readSome(byte[] into, int offset, int length) throws IOException {
        try {
          return tar.read(into, offset, length);
        } catch (IOException | RuntimeException e) {
          throw NoticeReporter.damaged("member", e);
        }
      }

      @Override
      public void close() throws IOException {
        if (closesArchive) {
          tar.close();
        }
      }
    };
  }

  /**
   * Decodes a member's name. One from a plain header was read as Latin-1, and one from a PAX header
   * is already Unicode.
   */
  private String nameOf(TarArchiveEntry entry, boolean pax) {
    String name = entry.getName();
    byte[] bytes = name.getBytes(ISO_8859_1);
    if (!name.equals(new String(bytes, ISO_8859_1)) || (pax && !MemberNameDecoder.isUtf8(bytes))) {
      return name;
    }
    names.learn(bytes);
    return names.decode(bytes);
  }
}
