package dev.nearfind.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.text.sink.TextSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** All that a reader said: a member as {@code <name>}, a record as {@code [number id field]}. */
class Transcript implements TextSink {
  final List<String> notices = new ArrayList<>();
  final List<Reason> reasons = new ArrayList<>();
  int documents;
  private final StringBuilder text = new StringBuilder();

  static Transcript of(String name, byte[] content) throws IOException {
    return of(name, content, FileOptions.defaults());
  }

  static Transcript of(String name, byte[] content, FileOptions options) throws IOException {
    return new Transcript().read(name, content, false, options);
  }

  static Transcript ofStream(InputStream in, FileOptions options) {
    Transcript transcript = new Transcript();
    new SourceReader().read(in, options, transcript, transcript::note);
    return transcript;
  }

  /** Returns a stream that gives at most {@code step} bytes at a time, as a slow pipe does. */
  static InputStream trickle(byte[] content, int step) {
    return new ByteArrayInputStream(content) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(into, offset, Math.min(length, step));
      }

      @Override
      public synchronized int available() {
        return 0;
      }
    };
  }

  Transcript read(String name, byte[] content, boolean named, FileOptions options)
      throws IOException {
    try (FileSystem files = Jimfs.newFileSystem(Configuration.unix())) {
      Path file = Files.write(files.getPath(name), content);
      new SourceReader().read(file, Files.size(file), named, options, this, this::note);
      return this;
    }
  }

  void note(Notice notice) {
    notices.add(notice.kind() + " " + notice);
    notice.unread().ifPresent(unread -> reasons.add(unread.reason()));
  }

  String text() {
    return text.toString();
  }

  @Override
  public void document(String member) {
    documents++;
    text.append(member.isEmpty() ? "" : "<" + member + ">");
  }

  @Override
  public void record(long number, String id, String field) {
    text.append('[').append(number).append(id == null ? "" : " #" + id);
    text.append(field == null ? "" : " " + field).append(']');
  }

  @Override
  public void write(byte[] utf8, int offset, int length) {
    if (documents == 0) {
      throw new AssertionError("text before any document");
    }
    try {
      text.append(UTF_8.newDecoder().decode(ByteBuffer.wrap(utf8, offset, length)));
    } catch (CharacterCodingException e) {
      throw new AssertionError("a piece is not whole UTF-8", e);
    }
  }
}
