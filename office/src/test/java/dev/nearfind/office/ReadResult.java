package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.nearfind.Environment;
import dev.nearfind.UnreadDocument;
import dev.nearfind.files.FileOptions;
import dev.nearfind.read.SourceReader;
import dev.nearfind.text.sink.TextSink;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The text and notices of one file. A record shows as {@code [number id]}, a member in braces. */
class ReadResult implements TextSink {
  final StringBuilder text = new StringBuilder();
  final List<String> notices = new ArrayList<>();
  final List<String> documents = new ArrayList<>();

  final List<UnreadDocument.Reason> reasons = new ArrayList<>();
  FileOptions options = FileOptions.defaults();
  Environment environment = Environment.ofProcess();
  IntConsumer ocrProgress = bytes -> {};
  boolean named;

  /** Returns a file that a real program wrote; see {@code samples/sources/make}. */
  static byte[] sample(String name) throws IOException {
    try (InputStream in = ReadResult.class.getResourceAsStream("samples/" + name)) {
      return in.readAllBytes();
    }
  }

  static ReadResult ofSample(String name) throws IOException {
    return from(name, sample(name));
  }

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
      SourceReader reader = new SourceReader(environment);
      reader.onOcrProgress(ocrProgress);
      reader.read(
          file,
          Files.size(file),
          named,
          options,
          this,
          n -> {
            notices.add(n.kind() + " " + n);
            n.unread().ifPresent(unread -> reasons.add(unread.reason()));
          });
      return this;
    }
  }

  @Override
  public void document(String member) {
    documents.add(member);
    text.append(member.isEmpty() ? "" : "{" + member + "}");
  }

  @Override
  public void record(long number, String id, String field) {
    text.append('[').append(number).append(id == null ? "" : " " + id);
    text.append(field == null ? "" : " ." + field).append(']');
  }

  @Override
  public void write(byte[] utf8, int offset, int length) {
    text.append(new String(utf8, offset, length, UTF_8));
  }
}
