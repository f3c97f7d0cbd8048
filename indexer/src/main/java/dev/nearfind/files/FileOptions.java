package dev.nearfind.files;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which files below a path are read, and how. Immutable. */
public final class FileOptions {
  private boolean hidden;
  private boolean ignored;
  private boolean binary;
  private boolean links;
  private List<String> globs = List.of();
  private @Nullable Charset encoding;
  private List<String> textFields = List.of();
  private @Nullable String idField;

  private FileOptions() {}

  /** Returns options that leave out hidden, ignored and binary files, and follow no links. */
  public static FileOptions defaults() {
    return new FileOptions();
  }

  /** Returns options that also read files and folders whose names start with a dot. */
  public FileOptions includingHidden() {
    FileOptions copy = copy();
    copy.hidden = true;
    return copy;
  }

  /** Returns options that pay no heed to {@code .gitignore} and its like. */
  public FileOptions includingIgnored() {
    FileOptions copy = copy();
    copy.ignored = true;
    return copy;
  }

  /** Returns options that read binary files as text. */
  public FileOptions includingBinary() {
    FileOptions copy = copy();
    copy.binary = true;
    return copy;
  }

  /** Returns options that follow symbolic links. */
  public FileOptions followingLinks() {
    FileOptions copy = copy();
    copy.links = true;
    return copy;
  }

  /**
   * Returns options that choose files by globs in the syntax of {@code .gitignore}. A glob that
   * starts with {@code !} leaves files out, and the last one that matches decides.
   */
  public FileOptions withGlobs(List<String> globs) {
    FileOptions copy = copy();
    copy.globs = List.copyOf(globs);
    return copy;
  }

  /** Returns options that decode files without a byte-order mark as {@code encoding}. */
  public FileOptions withEncoding(Charset encoding) {
    FileOptions copy = copy();
    copy.encoding = requireNonNull(encoding);
    return copy;
  }

  /**
   * Returns options that read JSON, JSON Lines, CSV and TSV files as records, and search these
   * fields of them. A nested field is named by its dotted path.
   */
  public FileOptions withTextFields(List<String> fields) {
    FileOptions copy = copy();
    copy.textFields = List.copyOf(new LinkedHashSet<>(fields));
    return copy;
  }

  /** Returns options that name each record by the value of this field. */
  public FileOptions withIdField(String field) {
    FileOptions copy = copy();
    copy.idField = requireNonNull(field);
    return copy;
  }

  /** Returns whether hidden files are read. */
  public boolean includesHidden() {
    return hidden;
  }

  /** Returns whether files that ignore rules name are read. */
  public boolean includesIgnored() {
    return ignored;
  }

  /** Returns whether binary files are read. */
  public boolean includesBinary() {
    return binary;
  }

  /** Returns whether symbolic links are followed. */
  public boolean followsLinks() {
    return links;
  }

  /** Returns the globs, in order. */
  public List<String> globs() {
    return globs;
  }

  /** Returns the encoding, or nothing if it is detected for each file. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Returns the fields to search; none if files of records are read as plain text. */
  public List<String> textFields() {
    return textFields;
  }

  /** Returns the field that names a record. */
  public Optional<String> idField() {
    return Optional.ofNullable(idField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FileOptions that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  private List<Object> values() {
    return List.of(hidden, ignored, binary, links, globs, encoding(), textFields, idField());
  }

  private FileOptions copy() {
    FileOptions copy = new FileOptions();
    copy.hidden = hidden;
    copy.ignored = ignored;
    copy.binary = binary;
    copy.links = links;
    copy.globs = globs;
    copy.encoding = encoding;
    copy.textFields = textFields;
    copy.idField = idField;
    return copy;
  }
}
