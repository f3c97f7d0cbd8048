package dev.nearfind.cli.files;

import dev.nearfind.cli.console.ShellWords;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Globs;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that say which files are read, and how. */
public final class FileFlags {
  /** Chooses files, or the documents of an index, by name. */
  public static final Option GLOB =
      Option.valued("-g --glob", "GLOB", "only files that match; !GLOB leaves out; repeats");

  /** Overrides the guess at an encoding. */
  public static final Option ENCODING =
      Option.valued("--encoding", "NAME", "decode files as NAME instead of guessing");

  private static final Option HIDDEN = Option.flag("--hidden", "read names that start with a dot");
  private static final Option NO_IGNORE =
      Option.flag("--no-ignore", "read what .gitignore and its like leave out");
  private static final Option BINARY = Option.flag("--binary", "read binary files as text");
  private static final Option FOLLOW = Option.flag("-L --follow", "follow symbolic links");
  private static final Option TEXT_FIELD =
      Option.valued(
          "--text-field",
          "NAME",
          "read JSON, JSON Lines, CSV and TSV as records,\nand search this field; repeats");
  private static final Option ID_FIELD =
      Option.valued("--id-field", "NAME", "name each record by this field");

  private static final Option EXTRACT =
      Option.flag(
          "--extract",
          "read mail, HTML, RTF, OCR output, JSON strings and\nsequences as a reader sees them, not as source");
  private static final Option EVERYTHING =
      Option.flag(
          "--everything",
          "--extract, --hidden and --no-ignore, plus paths,\nproperties, link targets and deleted text");
  private static final Option OCR =
      Option.valued(
          "--ocr",
          "LANGUAGES",
          "read images and scanned pages with Tesseract,\nin LANGUAGES such as eng or eng+deu");

  /** The options for choosing and reading files, except -g. */
  public static final List<Option> READING =
      List.of(
          HIDDEN,
          NO_IGNORE,
          BINARY,
          FOLLOW,
          ENCODING,
          TEXT_FIELD,
          ID_FIELD,
          EXTRACT,
          EVERYTHING,
          OCR);

  /** The options for choosing and reading files. */
  public static final List<Option> ALL =
      List.of(
          GLOB,
          HIDDEN,
          NO_IGNORE,
          BINARY,
          FOLLOW,
          ENCODING,
          TEXT_FIELD,
          ID_FIELD,
          EXTRACT,
          EVERYTHING,
          OCR);

  private FileFlags() {}

  /** Returns what the options ask for, globs included. */
  public static FileOptions of(ParsedArguments arguments) {
    List<String> globs = arguments.values(GLOB);
    if (!globs.isEmpty()) {
      var unused = Globs.of(globs); // Refuses a malformed one before any work is done.
    }
    return withoutGlobs(arguments).withGlobs(globs);
  }

  /** Returns what the options in {@link #READING} ask for. */
  public static FileOptions withoutGlobs(ParsedArguments arguments) {
    FileOptions options = FileOptions.defaults().withTextFields(arguments.values(TEXT_FIELD));
    options = arguments.has(HIDDEN) ? options.includingHidden() : options;
    options = arguments.has(NO_IGNORE) ? options.includingIgnored() : options;
    options = arguments.has(BINARY) ? options.includingBinary() : options;
    options = arguments.has(FOLLOW) ? options.followingLinks() : options;
    options = arguments.has(EXTRACT) ? options.extractingText() : options;
    options = arguments.has(EVERYTHING) ? options.includingEverything() : options;
    options = arguments.has(OCR) ? options.withOcr(arguments.value(OCR).orElseThrow()) : options;
    if (arguments.has(ID_FIELD)) {
      if (!arguments.has(TEXT_FIELD)) {
        throw new CommandException(
            "--id-field needs --text-field, which says what to search in a record");
      }
      options = options.withIdField(arguments.value(ID_FIELD).orElseThrow());
    }
    Charset encoding = encoding(arguments);
    return encoding == null ? options : options.withEncoding(encoding);
  }

  /** Returns the encoding that was named, if any. */
  public static @Nullable Charset encoding(ParsedArguments arguments) {
    String name = arguments.value(ENCODING).orElse("auto");
    try {
      return name.equals("auto") ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new CommandException(
          "--encoding: unknown encoding '" + name + "'; try UTF-8, windows-1252 or Shift_JIS");
    }
  }

  /** Returns the arguments that would set these options, quoted for a shell. */
  public static List<String> toArguments(FileOptions options) {
    List<String> words = new ArrayList<>();
    boolean everything = options.includesEverything();
    addArguments(words, EVERYTHING, everything);
    addArguments(words, HIDDEN, options.includesHidden() && !everything);
    addArguments(words, NO_IGNORE, options.includesIgnored() && !everything);
    addArguments(words, BINARY, options.includesBinary());
    addArguments(words, FOLLOW, options.followsLinks());
    addArguments(words, GLOB, options.globs());
    addArguments(words, ENCODING, options.encoding().map(Charset::name).stream().toList());
    addArguments(words, TEXT_FIELD, options.textFields());
    addArguments(words, ID_FIELD, options.idField().stream().toList());
    addArguments(words, EXTRACT, options.extractsText() && !everything);
    addArguments(words, OCR, options.ocrLanguages().stream().toList());
    return words;
  }

  /** Returns the old options, each with its value, that the new ones lack. */
  public static List<String> dropped(FileOptions old, FileOptions now) {
    List<String> kept = withValues(toArguments(now));
    if (now.includesEverything()) {
      kept.addAll(List.of(HIDDEN.name(), NO_IGNORE.name(), EXTRACT.name()));
    }
    List<String> dropped = withValues(toArguments(old));
    dropped.removeAll(kept);
    return dropped;
  }

  private static List<String> withValues(List<String> words) {
    List<String> options = new ArrayList<>();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String name = rest.next();
      boolean valued =
          ALL.stream().anyMatch(option -> option.name().equals(name) && option.takesValue());
      options.add(valued ? name + " " + rest.next() : name);
    }
    return options;
  }

  private static void addArguments(List<String> words, Option flag, boolean set) {
    if (set) {
      words.add(flag.name());
    }
  }

  private static void addArguments(List<String> words, Option option, List<String> values) {
    for (String value : values) {
      words.add(option.name());
      words.add(ShellWords.quote(value));
    }
  }
}
