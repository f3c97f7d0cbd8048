package dev.nearfind.files;

import static java.util.Objects.requireNonNull;

import dev.nearfind.text.MessageQuoting;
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
  private boolean extract;
  private boolean everything;
  private @Nullable String ocrLanguages;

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

  /** Returns options that do not apply {@code .gitignore} and its like. */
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

  /**
   * Returns options that read mail, HTML, RTF, OCR output, JSON strings and sequences under any
   * name as a reader sees them, and not as source.
   */
  public FileOptions extractingText() {
    FileOptions copy = copy();
    copy.extract = true;
    return copy;
  }

  /**
   * Returns options that extract text, read hidden and ignored files, and add what a document holds
   * but does not show, as the fields {@code path}, {@code properties}, {@code links} and {@code
   * deleted}.
   */
  public FileOptions includingEverything() {
    FileOptions copy = extractingText().includingHidden().includingIgnored();
    copy.everything = true;
    return copy;
  }

  /**
   * Returns options that read images, and PDF pages that are scans, with the installed Tesseract.
   *
   * @param languages Tesseract's names for them, joined by {@code +}, as in {@code eng+deu}
   * @throws IllegalArgumentException if they are not in that form
   */
  public FileOptions withOcr(String languages) {
    for (String language : languages.split("\\+", -1)) {
      if (!language.matches("\\w[\\w-]*(/[\\w-]+)?")) {
        throw new IllegalArgumentException(
            "OCR languages are written as in eng or eng+deu, not " + MessageQuoting.of(languages));
      }
    }
    FileOptions copy = copy();
    copy.ocrLanguages = languages;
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

  /** Returns whether mail, HTML and their like are read as a reader sees them. */
  public boolean extractsText() {
    return extract;
  }

  /** Returns whether what a document holds but does not show is read too. */
  public boolean includesEverything() {
    return everything;
  }

  /** Returns the languages for OCR, joined by {@code +}; nothing if scans are not read. */
  public Optional<String> ocrLanguages() {
    return Optional.ofNullable(ocrLanguages);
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
    return List.of(
        hidden,
        ignored,
        binary,
        links,
        globs,
        encoding(),
        textFields,
        idField(),
        extract,
        everything,
        ocrLanguages());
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
    copy.extract = extract;
    copy.everything = everything;
    copy.ocrLanguages = ocrLanguages;
    return copy;
  }
}
