package dev.nearfind.read.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
 * Reads the members of a tar file. It goes on past an end mark, as in archives that were joined,
 * and past a damaged header to the next sound one.
 */
public final class TarReader {
  private static final int BLOCK = 512;
  private static final int TYPE_OFFSET = 156;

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

  private boolean findHeader() {
    boolean damaged = false;
    while (packed.require(1)) {
      int length = packed.require(BLOCK) ? BLOCK : packed.available();
      byte[] block = Arrays.copyOfRange(packed.bytes(), packed.start(), packed.start() + length);
      boolean empty = Arrays.equals(block, new byte[length]);
      if (!empty && length == BLOCK && hasSoundChecksum(block)) {
        return true;
      } else if (!empty && !damaged) {
        damaged = true;
        members.report.error("damaged tar archive: no sound header at byte " + packed.position());
      }
      packed.advanceTo(packed.start() + length);
    }
    return false;
  }

  private static boolean hasSoundChecksum(byte[] header) {
    try {
      return TarUtils.verifyCheckSum(header);
    } catch (IllegalArgumentException notOctal) {
      return false;
    }
  }

  private void readEntry() throws IOException {
    boolean pax = packed.peek(TYPE_OFFSET) == 'x' || packed.peek(TYPE_OFFSET) == 'g';
    long header = packed.position();
    // It holds nothing that needs closing, and reads no further than it must.
    var tar = new TarArchiveInputStream(packed, BLOCK, BLOCK, ISO_8859_1.name(), true);
    TarArchiveEntry entry;
    try {
      entry = tar.getNextEntry();
    } catch (IOException | RuntimeException e) {
      IOException fault = NoticeReporter.damaged("tar archive at byte " + header, e);
      members.report.error(NoticeReporter.describe(fault));
      skipTo(Math.ceilDiv(packed.position(), BLOCK) * BLOCK);
      return;
    }
    if (entry == null || entry.isDirectory()) {
      return;
    }
    long start = packed.position();
    String name = nameOf(entry, pax);
    NoticeReporter report = members.name(name);
    if (entry.isLink() || entry.isSymbolicLink()) {
      report.skipped("a link, not followed");
    } else if (entry.isFIFO() || entry.isBlockDevice() || entry.isCharacterDevice()) {
      report.skipped("a pipe, socket or device");
    } else if (entry.isSparse() && !members.expansion.allows(entry.getRealSize())) {
      report.error(ExpansionLimit.LIMIT);
    } else {
      StreamOpener whole = packed.origin();
      StreamOpener origin = whole == null ? null : () -> reopen(whole, header);
      members.visit(name, members.expansion.count(content(tar, false)), origin, report);
    }
    // The map of a sparse member counts in its size, and may have been read with the header.
    long end = Math.ceilDiv(start + entry.getSize(), BLOCK) * BLOCK;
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
    return Math.ceilDiv(size, BLOCK) * BLOCK;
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
      var tar = new TarArchiveInputStream(in, BLOCK, BLOCK, ISO_8859_1.name(), true);
      tar.getNextEntry();
      return content(tar, true);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw NoticeReporter.damaged("tar archive", e);
    }
  }

  private static InputStream content(TarArchiveInputStream tar, boolean owned) {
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
        if (owned) {
          tar.close();
        }
      }
    };
  }

  /** A plain header was decoded byte for byte. The name in a PAX header is Unicode already. */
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
