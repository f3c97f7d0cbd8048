package dev.nearfind.office;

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
 * Stands in for every font that a PDF does not embed. PDFBox would search all the fonts of the
 * system and write a cache to the home folder, though text needs no glyphs.
 *
 * <p>PDFBox has one mapper for the whole JVM. So this one answers only on threads that are reading
 * for nearfind, and leaves the others to the mapper that was there before.
 */
final class BundledFont implements FontMapper {
  private static final String RESOURCE =
      "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final BundledFont INSTALLED = install();

  /** Reads a PDF. */
  interface Reading {
    void run() throws IOException;
  }

  private final FontMapper previous = FontMappers.instance();
  private final TrueTypeFont font = load();

  @SuppressWarnings("ThreadLocalUsage") // There is only the one instance.
  private final ThreadLocal<Boolean> reading = ThreadLocal.withInitial(() -> false);

  private BundledFont() {}

  private static BundledFont install() {
    BundledFont mapper = new BundledFont();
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

  static void during(Reading task) throws IOException {
    INSTALLED.reading.set(true);
    try {
      task.run();
    } finally {
      INSTALLED.reading.remove();
    }
  }

  @Override
  public FontMapping<TrueTypeFont> getTrueTypeFont(String name, PDFontDescriptor descriptor) {
    return reading.get()
        ? new FontMapping<>(font, true)
        : previous.getTrueTypeFont(name, descriptor);
  }

  @Override
  public FontMapping<FontBoxFont> getFontBoxFont(String name, PDFontDescriptor descriptor) {
    return reading.get()
        ? new FontMapping<>(font, true)
        : previous.getFontBoxFont(name, descriptor);
  }

  @Override
  public CIDFontMapping getCIDFont(String name, PDFontDescriptor descriptor, PDCIDSystemInfo info) {
    return reading.get()
        ? new CIDFontMapping(null, font, true)
        : previous.getCIDFont(name, descriptor, info);
  }
}
