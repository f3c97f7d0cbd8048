package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.nearfind.files.FileOptions;
import dev.nearfind.read.SourceReader;
import dev.nearfind.sink.TextSink;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The text and notices of one file. A record shows as {@code [number id]}. */
class ReadResult implements TextSink {
  final StringBuilder text = new StringBuilder();
  final List<String> notices = new ArrayList<>();
  final List<String> documents = new ArrayList<>();

  static ReadResult from(String name, byte[] content) throws IOException {
    return new ReadResult().read(name, content);
  }

  /** Returns a zip archive of names that are each followed by a string or bytes. */
  static byte[] zip(Object... parts) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (int i = 0; i < parts.length; i += 2) {
        zip.putNextEntry(new ZipEntry((String) parts[i]));
        zip.write(parts[i + 1] instanceof String xml ? xml.getBytes(UTF_8) : (byte[]) parts[i + 1]);
      }
    }
    return out.toByteArray();
  }

  ReadResult read(String name, byte[] content) throws IOException {
    try (FileSystem files = Jimfs.newFileSystem(Configuration.unix())) {
      Path file = Files.write(files.getPath(name), content);
      new SourceReader()
          .read(
              file,
              Files.size(file),
              false,
              FileOptions.defaults(),
              this,
              n -> notices.add(n.kind() + " " + n));
      return this;
    }
  }

  @Override
  public void document(String member) {
    documents.add(member);
  }

  @Override
  public void record(long number, String id, String field) {
    text.append('[').append(number).append(id == null ? "" : " " + id).append(']');
  }

  @Override
  public void write(byte[] utf8, int offset, int length) {
    text.append(new String(utf8, offset, length, UTF_8));
  }
}
