package dev.nearfind.cli.search;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Query;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.error.ErrorMessages;
import dev.nearfind.cli.files.PathArguments;
import dev.nearfind.files.ListOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.frontend.query.QueryReader;
import dev.nearfind.index.BaselineFile;
import dev.nearfind.index.ListFile;
import dev.nearfind.index.PatternFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens the files that {@code -f}, {@code --list} and {@code --baseline} name. */
final class PatternFiles implements QueryReader.FileOpener {
  static final String STANDARD_INPUT = "<stdin>";

  private final @Nullable Charset encoding;
  private final ProcessContext process;
  private final Consumer<Notice> notices;

  PatternFiles(@Nullable Charset encoding, ProcessContext process, Consumer<Notice> notices) {
    this.encoding = encoding;
    this.process = process;
    this.notices = notices;
  }

  private Path resolve(String name) {
    return process.folder().resolve(Path.of(name));
  }

  @Override
  public ListFile readList(String name, ListOptions options) throws IOException {
    if (name.equals("-")) {
      ListOptions decoded = encoding == null ? options : options.withEncoding(encoding);
      return ListFile.read(process.in(), STANDARD_INPUT, decoded, notices);
    }
    try (InputStream in = openFile(name, "--list")) {
      boolean isDetected = encoding == null || isUtf8(resolve(name));
      return ListFile.read(
          in, name, isDetected ? options : options.withEncoding(requireNonNull(encoding)), notices);
    }
  }

  @Override
  public Set<String> readBaseline(String name) throws IOException {
    if (name.equals("-")) {
      return BaselineFile.read(process.in(), STANDARD_INPUT, notices);
    }
    try (InputStream in = openFile(name, "--baseline")) {
      return BaselineFile.read(in, name, notices);
    }
  }

  private InputStream openFile(String name, String option) {
    Path file = process.folder().resolve(PathArguments.paths(List.of(name)).get(0));
    if (Files.isDirectory(file)) {
      throw new CommandException(name + ": a folder, where " + option + " needs a file");
    }
    try {
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw new CommandException(name + ": " + ErrorMessages.reason(e));
    }
  }

  @Override
  public PatternFile openPatterns(String name) {
    return open(name, notices);
  }

  private PatternFile open(String name, Consumer<Notice> notices) {
    if (name.equals("-")) {
      return PatternFile.of(process.in(), STANDARD_INPUT, encoding, notices);
    }
    Path file = PathArguments.paths(List.of(name)).get(0);
    if (Files.isDirectory(resolve(name))) {
      throw new CommandException(name + ": a folder, where -f needs a file of patterns");
    }
    try {
      return PatternFile.open(
          file,
          encoding == null || isUtf8(resolve(name)) ? null : encoding,
          notices,
          process.environment());
    } catch (IOException e) {
      throw new CommandException(name + ": " + ErrorMessages.reason(e));
    }
  }

  /**
   * --encoding is usually meant for the documents, and would garble a list that is in UTF-8. Text
   * in UTF-16 or ISO-2022 can be valid UTF-8 too, but it holds NUL or ESC.
   */
  private static boolean isUtf8(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (Reader text = Files.newBufferedReader(file)) {
      char[] chars = new char[8192];
      for (int count; (count = text.read(chars)) >= 0; ) {
        for (int i = 0; i < count; i++) {
          if (chars[i] < '\t' || chars[i] == '\033') {
            return false;
          }
        }
      }
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** Counts the patterns of large files, so that too many are refused before they fill the heap. */
  void refuseTooMany(List<String> names) throws IOException {
    List<String> regular = new ArrayList<>();
    long bytes = 0;
    for (String name : names) {
      if (!name.equals("-") && Files.isRegularFile(resolve(name))) {
        regular.add(name);
        bytes += Files.size(resolve(name));
      }
    }
    if (bytes < 2L * Query.MAX_PATTERNS || !mayHoldTooMany(regular)) {
      return;
    }
    long count = 0;
    for (String name : regular) {
      try (PatternFile file = open(name, reportedLater -> {})) {
        count = countRemaining(file.iterator(), count);
      }
    }
  }

  /** Counts runs of line breaks: an upper bound on the patterns that needs no decoding. */
  private boolean mayHoldTooMany(List<String> names) throws IOException {
    byte[] bytes = new byte[64 << 10];
    long lines = 0;
    for (String name : names) {
      lines++;
      boolean inBreak = false;
      try (InputStream in = Files.newInputStream(resolve(name))) {
        for (int count; lines <= Query.MAX_PATTERNS && (count = in.read(bytes)) >= 0; ) {
          for (int i = 0; i < count; i++) {
            boolean isBreak = bytes[i] == '\n' || bytes[i] == '\r';
            lines += isBreak && !inBreak ? 1 : 0;
            inBreak = isBreak;
          }
        }
      }
    }
    return lines > Query.MAX_PATTERNS;
  }

  /** Adds the patterns that are left to a count, and refuses them once that is past the limit. */
  private static long countRemaining(Iterator<String> patterns, long count) {
    while (patterns.hasNext()) {
      patterns.next();
      if (++count > Query.MAX_PATTERNS) {
        throw new CommandException("there are more patterns than the limit of 10 million");
      }
    }
    return count;
  }
}
