package dev.nearfind.office.ondemand.parsers;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.nearfind.read.io.InputBuffer;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.poi.util.LittleEndian;
import org.apache.tika.parser.microsoft.onenote.OneNoteParser;
import org.apache.tika.parser.microsoft.onenote.OneNotePropertyEnum;
import org.apache.tika.parser.microsoft.onenote.OneNoteTreeWalkerOptions;

/**
 * Recovers the text that Tika's parser of OneNote loses. It decodes 8-bit paragraphs as ASCII, so
 * that "Zoë" ends in U+FFFD, and of a paragraph with links it keeps only what follows the last one.
 * Each paragraph is stored after its length, so both kinds can be found in the file's bytes.
 */
final class OneNoteRepairs {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final int MAX_PARAGRAPH_BYTES = 1 << 15;
  private static final String LINK_START = "\uFDDFHYPERLINK";

  /** The 8-bit paragraphs, by what Tika makes of them. */
  private final Map<String, Set<String>> western = new HashMap<>();

  private final Set<String> withLinks = new LinkedHashSet<>();

  OneNoteRepairs(InputStream file) throws IOException {
    InputBuffer in = InputBuffer.stored(file, new byte[4 * MAX_PARAGRAPH_BYTES], null);
    while (in.require(MAX_PARAGRAPH_BYTES + Integer.BYTES) || in.available() > Integer.BYTES) {
      int length = LittleEndian.getInt(in.bytes(), in.start());
      if (length > 0 && length <= Math.min(MAX_PARAGRAPH_BYTES, in.available() - Integer.BYTES)) {
        addIfParagraph(in.bytes(), in.start() + Integer.BYTES, length);
      }
      in.advanceTo(in.start() + 1);
    }
    in.throwFault();
  }

  /** Returns a parser that also gives the descriptions of pictures and the text found in them. */
  static OneNoteParser parser() {
    OneNoteParser parser = new OneNoteParser();
    try {
      // The parser has options, but no way to set them.
      Field field = OneNoteParser.class.getDeclaredField("options");
      field.setAccessible(true);
      ((OneNoteTreeWalkerOptions) field.get(parser))
          .setOnlyLatestRevision(false)
          .setUtf16PropertiesToPrint(
              Set.of(OneNotePropertyEnum.ImageAltText, OneNotePropertyEnum.EmbeddedFileName));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this is another version of Tika", e);
    }
    return parser;
  }

  private void addIfParagraph(byte[] bytes, int from, int length) {
    int end = from;
    boolean beyondAscii = false;
    while (end < from + length
        && (bytes[end] < 0 || bytes[end] >= ' ' || Character.isWhitespace(bytes[end]))) {
      beyondAscii |= bytes[end++] < 0;
    }
    if (end == from + length && beyondAscii) {
      western
          .computeIfAbsent(
              keyOf(new String(bytes, from, length, US_ASCII)), first -> new LinkedHashSet<>())
          .add(new String(bytes, from, length, WESTERN).replace('\013', '\n'));
    }
    end = from;
    while (end + 1 < from + length && LittleEndian.getUShort(bytes, end) != 0) {
      end += 2;
    }
    if (end + 2 == from + length) {
      String text = new String(bytes, from, end - from, UTF_16LE);
      if (text.contains(LINK_START)) {
        withLinks.add(text.replaceAll(LINK_START + "\\s+\"[^\"]*\"", ""));
      }
    }
  }

  /** Tika also gives U+FFFD for the vertical tab that breaks a line. */
  private static String keyOf(String paragraph) {
    return paragraph.replace('\013', '\uFFFD').strip();
  }

  /** Returns a paragraph as it is stored, given what Tika made of it. */
  String restore(String paragraph) {
    Set<String> stored = western.get(keyOf(paragraph));
    return stored == null ? paragraph : String.join("\n", stored);
  }

  /** Returns the whole of each paragraph that has a link, without the link's target. */
  Set<String> paragraphsWithLinks() {
    return withLinks;
  }
}
