package dev.nearfind.office.pdf;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.font.CIDFontMapping;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.pdfbox.pdmodel.font.FontMapping;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;

/**
 * Maps every font that a PDF does not embed to the font that PDFBox bundles. PDFBox's own mapper
 * would search all the fonts of the system and write a cache to the home folder, although
 * extracting text needs no glyph shapes.
 *
 * <p>PDFBox has one mapper for the whole JVM. So this one answers only on threads that are reading
 * for nearfind, and leaves the others to the mapper that was there before.
 */
final class FallbackFontMapper implements FontMapper {
  private static final String RESOURCE =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final FallbackFontMapper INSTALLED = install();

  /** Reads a PDF. */
  interface PdfTask {
    void run() throws IOException;
  }

  private final FontMapper previous = FontMappers.instance();
  private final TrueTypeFont font = load();

  @SuppressWarnings("ThreadLocalUsage") // There is only the one instance.
  private final ThreadLocal<Boolean> active = ThreadLocal.withInitial(() -> false);

  private FallbackFontMapper() {}

  private static FallbackFontMapper install() {
    FallbackFontMapper mapper = new FallbackFontMapper();
    FontMappers.set(mapper);
    return mapper;
  }

  private static TrueTypeFont load() {
    try (InputStream in = FontMapper.class.getResourceAsStream(RESOURCE)) {
      return new TTFParser().parse(new RandomAccessReadBuffer(Objects.requireNonNull(in)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a task with this mapper active on the current thread. */
  static void runWith(PdfTask task) throws IOException {
    INSTALLED.active.set(true);
    try {
      task.run();
    } finally {
      INSTALLED.active.remove();
    }
  }

  @Override
  public FontMapping<TrueTypeFont> getTrueTypeFont(String name, PDFontDescriptor descriptor) {
    return active.get()
        ? new FontMapping<>(font, true)
        : previous.getTrueTypeFont(name, descriptor);
  }

  @Override
  public FontMapping<FontBoxFont> getFontBoxFont(String name, PDFontDescriptor descriptor) {
    return active.get() ? new FontMapping<>(font, true) : previous.getFontBoxFont(name, descriptor);
  }

  @Override
  public CIDFontMapping getCIDFont(String name, PDFontDescriptor descriptor, PDCIDSystemInfo info) {
    return active.get()
        ? new CIDFontMapping(null, font, true)
        : previous.getCIDFont(name, descriptor, info);
  }
}
