package dev.nearfind.office.ocr;

import dev.nearfind.Environment;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.ImageFormats;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** The Tesseract program on the caller's PATH, checked to have the languages that are asked for. */
public final class Tesseract {
  /** Each process gets one thread: that reads more pages a second than Tesseract's own threads. */
  static final int MAX_PROCESSES = Runtime.getRuntime().availableProcessors();

  private static final Duration PAGE_LIMIT = Duration.ofMinutes(3);
  private static final String ORIENTATION_MODEL = "osd";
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

  private Tesseract(
      Path program, Environment environment, String languages, boolean detectsOrientation) {
    this.program = program;
    this.environment = environment;
    this.languages = languages;
    this.detectsOrientation = detectsOrientation;
  }

  /** Returns the Tesseract for a document whose options ask for OCR. */
  public static Tesseract of(ExtractedTextSink document) throws IOException {
    return find(document.options().ocrLanguages().orElseThrow(), document.environment(), true);
  }

  /** Throws, with advice on what to install, if Tesseract or one of the languages is missing. */
  public static void check(String languages, Environment environment) throws IOException {
    find(languages, environment, false);
  }

  private static Tesseract find(String languages, Environment environment, boolean useCache)
      throws IOException {
    Path program = findProgram(environment);
    List<String> key =
        List.of(program.toString(), environment.variables().getOrDefault("TESSDATA_PREFIX", ""));
    List<String> installed = useCache ? LISTED_LANGUAGES.get(key) : null;
    if (installed == null) {
      installed = listLanguages(program, environment);
      LISTED_LANGUAGES.put(key, installed);
    }
    for (String language : languages.split("\\+", -1)) {
      if (!installed.contains(language)) {
        throw new IOException(missingLanguage(language, installed));
      }
    }
    return new Tesseract(program, environment, languages, installed.contains(ORIENTATION_MODEL));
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

  /** Returns the text of an image. {@code dpi} is 0 if the image states its own resolution. */
  public String recognise(byte[] image, int dpi) throws IOException {
    if (!ImageFormats.isImage(image)) {
      // Tesseract would take anything else for a list of the files to read.
      throw new IOException("not an image that Tesseract reads");
    }
    List<String> options =
        dpi == 0 ? List.of() : List.of("--dpi", String.valueOf(Math.clamp(dpi, MIN_DPI, MAX_DPI)));
    return run("stdin", options, image);
  }

  /** Returns the text of one page of a TIFF file. Pages count from 0. */
  String recognise(Path tiff, int page) throws IOException {
    return run(tiff.toString(), List.of("-c", "tessedit_page_number=" + page), new byte[0]);
  }

  private String run(String input, List<String> options, byte[] standardInput) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(program.toString(), input, "stdout", "-l", languages));
    // Mode 1 also turns a page that was scanned sideways or upside down.
    command.addAll(List.of("--psm", detectsOrientation ? "1" : "3"));
    command.addAll(options);
    try {
      PROCESS_PERMITS.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
    try {
      String text =
          TesseractProcess.run(command, environment, standardInput, PAGE_LIMIT)
              .replace("\f", "")
              .strip();
      return text.isEmpty() ? "" : text + "\n";
    } finally {
      PROCESS_PERMITS.release();
    }
  }
}
