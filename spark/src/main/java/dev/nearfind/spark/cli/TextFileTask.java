package dev.nearfind.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_16;

import dev.nearfind.read.SourceReader;
import dev.nearfind.read.io.InputBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** Reads a text file into one row, or a binary file into none. */
final class TextFileTask implements FlatMapFunction<String, Row> {
  private static final long serialVersionUID = 1;

  /** A row is held in one array, as UTF-8, which can take three bytes for each of the file's. */
  private static final int MAX_BYTES = 512 << 20;

  /** A file is binary if it has a NUL among this many characters at its start. */
  private static final int BINARY_CHECK_CHARS = 8192;

  /** Marks a URI that only {@code java.nio} can open, since it holds a name that is not UTF-8. */
  private static final String LOCAL_PREFIX = "nio:";

  private final Broadcast<SerializableConfiguration> hadoop;
  private final String encoding;
  private final FileWarningAccumulator warnings;
  private transient @Nullable CompressionCodecFactory codecs;

  TextFileTask(
      Broadcast<SerializableConfiguration> hadoop,
      String encoding,
      FileWarningAccumulator warnings) {
    this.hadoop = hadoop;
    this.encoding = encoding;
    this.warnings = warnings;
  }

  /**
   * Returns the task's input for a file: its URI, which has no spaces, then a space and its name.
   */
  static String describe(String name, Path path) {
    return path.toUri() + " " + name;
  }

  static String describeLocal(String name, java.nio.file.Path file) {
    return LOCAL_PREFIX + file.toUri() + " " + name;
  }

  @Override
  public Iterator<Row> call(String file) throws IOException {
    int space = file.indexOf(' ');
    String name = file.substring(space + 1);
    byte[] bytes;
    try {
      bytes = read(file.substring(0, space));
    } catch (IOException e) {
      throw new IOException(name + ": " + e.getMessage(), e);
    }
    Charset charset = hasUtf16Mark(bytes) ? UTF_16 : Charset.forName(encoding);
    String text = new String(bytes, charset);
    if (text.lastIndexOf(0, BINARY_CHECK_CHARS) >= 0 || text.startsWith("%PDF-")) {
      InputBuffer head =
          InputBuffer.stored(new ByteArrayInputStream(bytes), new byte[InputBuffer.SIZE], null);
      head.fill();
      if (SourceReader.holdsDocuments(name, head)) {
        warnings.addUnread(name, "in a format that is not read on Spark");
      } else {
        warnings.add(name, "binary, so skipped");
      }
      return Collections.emptyIterator();
    }
    if (text.contains("\uFFFD") && !isValid(bytes, charset)) {
      warnings.add(
          name, "not valid " + charset + ", so read with U+FFFD in places; see --encoding");
    }
    return List.of(RowFactory.create(name, text)).iterator();
  }

  private byte[] read(String uri) throws IOException {
    boolean local = uri.startsWith(LOCAL_PREFIX);
    URI location = URI.create(local ? uri.substring(LOCAL_PREFIX.length()) : uri);
    Path path = new Path(location);
    Configuration settings = hadoop.value().value();
    codecs = codecs == null ? new CompressionCodecFactory(settings) : codecs;
    CompressionCodec codec = codecs.getCodec(path);
    FileSystem files = path.getFileSystem(settings);
    // Looking for a .crc file fails on any name with a colon in it.
    files = files instanceof ChecksumFileSystem summed ? summed.getRawFileSystem() : files;
    try (InputStream stored =
            local ? Files.newInputStream(java.nio.file.Path.of(location)) : files.open(path);
        InputStream in = codec == null ? stored : codec.createInputStream(stored)) {
      byte[] bytes = in.readNBytes(MAX_BYTES);
      if (in.read() >= 0) {
        throw new IOException("larger than the limit of 512 MiB for a text file; split it");
      }
      return bytes;
    }
  }

  private static boolean hasUtf16Mark(byte[] bytes) {
    char first = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    return first == 0xFEFF || first == 0xFFFE;
  }

  private static boolean isValid(byte[] bytes, Charset charset) {
    try {
      charset.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
