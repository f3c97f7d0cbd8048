package dev.nearfind.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Reading PDF files beside pdftotext, and reading scans beside Tesseract alone. */
final class DocumentReading {
  /** nearfind and its peers must find this word on the same number of pages. */
  private static final String WORD = "plot";

  /** Pages of prose in "An Introduction to R", which are rendered to stand for scans. */
  private static final int FIRST_SCANNED_PAGE = 74;

  private static final int SCANNED_PAGES = 4;

  private DocumentReading() {}

  static void run(Lab lab) throws IOException {
    Table table = new Table("Reading documents: whole command", Table.Ratio.SPEED);
    String pdf = readPdfs(lab, table);
    String ocr = readScans(lab, table);
    table.print(pdf, ocr);
  }

  private static String readPdfs(Lab lab, Table table) throws IOException {
    List<Path> manuals;
    try (Stream<Path> files = Files.list(Path.of("manuals"))) {
      manuals = files.sorted().toList();
    }
    double theirs = 0;
    long pages = 0;
    long pagesWithWord = 0;
    for (Path manual : manuals) {
      Command pdftotext = lab.command("pdftotext", manual, "-");
      theirs += pdftotext.seconds();
      List<String> texts = pagesIn(pdftotext);
      pages += texts.size();
      pagesWithWord += countWithWord(texts);
    }
    Command scan = lab.nearfind("scan", "-e", WORD, "manuals");
    double oneThread = scan.with("-j", 1).seconds();
    double allThreads = scan.seconds();
    checkPages(lab, "PDF pages", scan, pagesWithWord);
    long bytes = Builds.bytesIn(Path.of("manuals"));
    table.row("PDF, a file at a time", "pdftotext", 0).over(bytes).add(oneThread, theirs);
    table.row("PDF, all cores", "pdftotext", 0).over(bytes).add(allThreads, theirs);
    return String.format(
        Locale.ROOT,
        "The %d manuals of R have %d pages. In pages a second: nearfind %s a file at a time"
            + " and %s on all cores, pdftotext %s.",
        manuals.size(),
        pages,
        rate(pages, oneThread),
        rate(pages, allThreads),
        rate(pages, theirs));
  }

  private static String readScans(Lab lab, Table table) throws IOException {
    Path tiff = render(lab, "tiffgray", "scan.tif");
    Path pdf = render(lab, "pdfimage8", "scan.pdf");
    // The peer runs as one process with one thread, like each of those that nearfind starts.
    Command tesseract =
        lab.command("tesseract", tiff, "stdout", "-l", "eng").withVariable("OMP_THREAD_LIMIT", "1");
    double theirs = tesseract.seconds();
    long pagesWithWord = countWithWord(pagesIn(tesseract));
    StringBuilder note =
        new StringBuilder("OCR of " + SCANNED_PAGES + " pages at 300 dpi, in pages a second:");
    for (Path scan : List.of(tiff, pdf)) {
      String kind = scan.equals(tiff) ? "TIFF" : "PDF";
      Command ocr = lab.nearfind("scan", "--ocr", "eng", "-e", WORD, scan);
      double ours = ocr.seconds();
      checkPages(lab, "scanned " + kind + " pages", ocr, pagesWithWord);
      table.row("OCR of a " + kind + " file", "Tesseract", 0).add(ours, theirs);
      note.append(" " + kind + " " + rate(SCANNED_PAGES, ours) + ",");
    }
    return note + " Tesseract alone, on one thread, " + rate(SCANNED_PAGES, theirs) + ".";
  }

  private static Path render(Lab lab, String device, String name) throws IOException {
    Path scan = lab.file(name);
    lab.command("gs", "-q", "-sDEVICE=" + device, "-r300", "-o", scan)
        .with(
            "-dFirstPage=" + FIRST_SCANNED_PAGE,
            "-dLastPage=" + (FIRST_SCANNED_PAGE + SCANNED_PAGES - 1))
        .with("manuals/R-intro.pdf")
        .seconds();
    return scan;
  }

  /** Returns the output of a peer that has just run, which puts a form feed between pages. */
  private static List<String> pagesIn(Command peer) throws IOException {
    return List.of(outputOf(peer).stripTrailing().split("\f", -1));
  }

  private static long countWithWord(List<String> pages) {
    return pages.stream().filter(page -> page.contains(WORD)).count();
  }

  /** Compares the pages on which a scan that has just run found the word with the peer's count. */
  private static void checkPages(Lab lab, String what, Command scan, long theirs)
      throws IOException {
    long ours =
        outputOf(scan)
            .lines()
            .map(row -> row.substring(0, row.indexOf("]:") + 1))
            .distinct()
            .count();
    lab.expectSame(what + " with '" + WORD + "'", ours, theirs);
  }

  private static String outputOf(Command command) throws IOException {
    return Files.readString(command.output(), StandardCharsets.ISO_8859_1);
  }

  private static String rate(long pages, double seconds) {
    return Row.number(pages / seconds, 2);
  }
}
