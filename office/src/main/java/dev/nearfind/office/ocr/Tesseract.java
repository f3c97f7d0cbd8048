package dev.nearfind.office.ocr;

import dev.nearfind.Environment;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.ImageFormats;
import dev.nearfind.read.spi.OcrCache;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;

/** The Tesseract program on the caller's PATH, checked to have the languages that are asked for. */
public final class Tesseract {
  /** Each process gets one thread: that reads more pages a second than Tesseract's own threads. */
  static final int MAX_PROCESSES = Runtime.getRuntime().availableProcessors();

  private static final Duration PAGE_LIMIT = Duration.ofMinutes(3);
  private static final String ORIENTATION_MODEL = "osd";

  /**
   * Raise this when the same image would be read differently, so that kept results are not used.
   */
  private static final int RESULT_VERSION = 1;

  /** Without an option, Tesseract puts a space after nearly every character of these languages. */
  private static final Pattern EAST_ASIAN = Pattern.compile("chi_|jpn|kor|Han|Japanese");

  private static final int MIN_DPI = 70;
  private static final int MAX_DPI = 2400;

  /** Shared by all documents, since many are read at once. */
  private static final Semaphore PROCESS_PERMITS = new Semaphore(MAX_PROCESSES, true);

  /** The languages of each installation, so that they are not listed again for each image. */
  private static final Map<List<String>, List<String>> LISTED_LANGUAGES = new ConcurrentHashMap<>();

  private final Path program;
  private final Environment environment;
  private final String languages;
  private final boolean detectsOrientation;

  private final OcrCache cache;

  /** The results for this document, whose pages may all show the same picture. */
  private final Map<String, Recognition> recognised = new ConcurrentHashMap<>();

  private Tesseract(
      Path program,
      Environment environment,
      String languages,
      boolean detectsOrientation,
      OcrCache cache) {
    this.cache = cache;
    this.program = program;
    this.environment = environment;
    this.languages = languages;
    this.detectsOrientation = detectsOrientation;
  }

  /** Returns the Tesseract for a document whose options ask for OCR. */
  static Tesseract of(ExtractedTextSink document) throws IOException {
    return find(
        document.options().ocrLanguages().orElseThrow(),
        document.environment(),
        document.ocrCache(),
        true);
  }

  /** Throws, with advice on what to install, if Tesseract or one of the languages is missing. */
  public static void check(String languages, Environment environment) throws IOException {
    find(languages, environment, OcrCache.NONE, false);
  }

  private static Tesseract find(
      String languages, Environment environment, OcrCache cache, boolean reusesList)
      throws IOException {
    Path program = findProgram(environment);
    List<String> key =
        List.of(program.toString(), environment.variables().getOrDefault("TESSDATA_PREFIX", ""));
    List<String> installed = reusesList ? LISTED_LANGUAGES.get(key) : null;
    if (installed == null) {
      installed = listLanguages(program, environment);
      LISTED_LANGUAGES.put(key, installed);
    }
    for (String language : languages.split("\\+", -1)) {
      if (!installed.contains(language)) {
        throw new IOException(missingLanguage(language, installed));
      }
    }
    return new Tesseract(
        program, environment, languages, installed.contains(ORIENTATION_MODEL), cache);
  }

  private static Path findProgram(Environment environment) throws IOException {
    for (String folder :
        environment.variables().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
      for (String name :
          folder.isEmpty() ? List.<String>of() : List.of("tesseract", "tesseract.exe")) {
        try {
          Path program = environment.resolve(Path.of(folder, name));
          if (Files.isRegularFile(program) && Files.isExecutable(program)) {
            return program;
          }
        } catch (InvalidPathException e) {
          // A shell passes over such an entry too.
        }
      }
    }
    throw new IOException(
        "OCR needs Tesseract, and there is no tesseract on the PATH. Install it with"
            + " 'apt install tesseract-ocr', 'dnf install tesseract' or 'brew install tesseract'");
  }

  /** The list has a heading, and then a name on each line. */
  private static List<String> listLanguages(Path program, Environment environment)
      throws IOException {
    return TesseractProcess.run(
            List.of(program.toString(), "--list-langs"), environment, new byte[0], PAGE_LIMIT)
        .lines()
        .filter(line -> !line.isBlank() && !line.contains(" "))
        .toList();
  }

  private static String missingLanguage(String language, List<String> installed) {
    List<String> offered =
        installed.stream().filter(name -> !name.equals(ORIENTATION_MODEL)).toList();
    return "Tesseract has no language '"
        + language
        + "' (it has "
        + (offered.isEmpty() ? "none" : String.join(", ", offered))
        + "). Languages have codes such as eng, deu and fra. Install one with 'apt install tesseract-ocr-"
        + language.toLowerCase(Locale.ROOT).replace('_', '-').replace('/', '-')
        + "' or 'brew install tesseract-lang'";
  }

  /** Reads an image, unless that has been done before. Thread-safe. */
  Recognition recognise(OcrImage image) throws IOException {
    if (!ImageFormats.isImage(image.bytes())) {
      // Tesseract would take anything else for a list of the files to read.
      throw new IOException("not an image that Tesseract reads");
    }
    List<String> options = optionsFor(image);
    String key = keyOf(options, image.bytes());
    Recognition result = recognised.get(key);
    if (result == null) {
      String kept = cache.get(key);
      result = kept != null ? Recognition.decode(kept) : run(options, image.bytes());
      if (kept == null) {
        cache.put(key, result.encode());
      }
      recognised.put(key, result);
    }
    return result;
  }

  private List<String> optionsFor(OcrImage image) {
    // Mode 1 also turns a page that was scanned sideways or upside down.
    List<String> options =
        new ArrayList<>(List.of("-l", languages, "--psm", detectsOrientation ? "1" : "3"));
    if (image.dpi() > 0) {
      options.addAll(List.of("--dpi", String.valueOf(Math.clamp(image.dpi(), MIN_DPI, MAX_DPI))));
    }
    options.addAll(List.of("-c", "tessedit_create_txt=1", "-c", "tessedit_create_tsv=1"));
    if (EAST_ASIAN.matcher(languages).find()) {
      options.addAll(List.of("-c", "preserve_interword_spaces=1"));
    }
    if (image.page() >= 0) {
      options.addAll(List.of("-c", "tessedit_page_number=" + image.page()));
    }
    return options;
  }

  private static String keyOf(List<String> options, byte[] image) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update((RESULT_VERSION + " " + options + "\n").getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(digest.digest(image));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  private Recognition run(List<String> options, byte[] image) throws IOException {
    List<String> command = new ArrayList<>(List.of(program.toString(), "stdin", "stdout"));
    command.addAll(options);
    try {
      PROCESS_PERMITS.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
    try {
      return Recognition.parse(TesseractProcess.run(command, environment, image, PAGE_LIMIT));
    } finally {
      PROCESS_PERMITS.release();
    }
  }
}
