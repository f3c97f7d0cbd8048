package dev.nearfind.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Makes compressed files and archives. Members are given as a name and then bytes or a string. */
final class Packing {
  private Packing() {}

  static byte[] bytes(Object content) {
    return content instanceof String text ? text.getBytes(UTF_8) : (byte[]) content;
  }

  /** Returns an archive that a real program wrote; see {@code archives/make}. */
  static byte[] sample(String name) throws IOException {
    try (InputStream in = Packing.class.getResourceAsStream("archives/" + name)) {
      return in.readAllBytes();
    }
  }

  static byte[] join(Object... parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Object part : parts) {
      out.writeBytes(bytes(part));
    }
    return out.toByteArray();
  }

  static byte[] raw(int... values) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int value : values) {
      out.write(value);
    }
    return out.toByteArray();
  }

  static byte[] compress(String method, Object content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream packer =
        new CompressorStreamFactory().createCompressorOutputStream(method, out)) {
      packer.write(bytes(content));
    }
    return out.toByteArray();
  }

  static byte[] zip(Object... members) throws IOException {
    return zipIn(UTF_8, members);
  }

  static byte[] zipIn(Charset names, Object... members) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out, names)) {
      for (int i = 0; i < members.length; i += 2) {
        zip.putNextEntry(new ZipEntry((String) members[i]));
        zip.write(bytes(members[i + 1]));
      }
    }
    return out.toByteArray();
  }

  static byte[] tar(Object... members) throws IOException {
    return tarIn(UTF_8, members);
  }

  static byte[] tarIn(Charset names, Object... members) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(out, names.name())) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (int i = 0; i < members.length; i += 2) {
        TarArchiveEntry entry = new TarArchiveEntry((String) members[i]);
        entry.setModTime(0);
        entry.setSize(bytes(members[i + 1]).length);
        tar.putArchiveEntry(entry);
        tar.write(bytes(members[i + 1]));
        tar.closeArchiveEntry();
      }
    }
    return out.toByteArray();
  }
}
