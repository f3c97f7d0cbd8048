package dev.nearfind.office.ole;

import dev.nearfind.office.layout.FieldCodes;
import dev.nearfind.office.layout.SymbolFont;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import java.util.BitSet;
import org.apache.poi.hwpf.HWPFDocument;
import org.apache.poi.hwpf.HWPFOldDocument;
import org.apache.poi.hwpf.OldWordFileFormatException;
import org.apache.poi.hwpf.model.CHPX;
import org.apache.poi.hwpf.sprm.CharacterSprmUncompressor;
import org.apache.poi.hwpf.usermodel.CharacterProperties;
import org.apache.poi.poifs.filesystem.DirectoryNode;

/**
 * Extracts a document of Word 6 to 2003, a paragraph to a line. POI gives its body, footnotes,
 * headers, comments, endnotes and text boxes as one text, with control characters for the
 * structure.
 */
final class DocExtractor {
  private static final char CELL_END = 0x07;
  private static final char LINE_BREAK = 0x0B;
  private static final char COLUMN_BREAK = 0x0E;
  private static final char FIELD_START = 0x13;
  private static final char FIELD_RESULT = 0x14;
  private static final char FIELD_END = 0x15;
  private static final char NO_BREAK_HYPHEN = 0x1E;

  private final ExtractedTextSink into;
  private final StringBuilder fieldCode = new StringBuilder();
  private final StringBuilder deleted = new StringBuilder();

  /** Bit n is set while the open field at nesting level n is in its code, which is not shown. */
  private final BitSet inFieldCode = new BitSet();

  private int openFields;
  private char previous = '\r';

  private DocExtractor(ExtractedTextSink into) {
    this.into = into;
  }

  static void extract(DirectoryNode root, ExtractedTextSink into) throws IOException {
    DocExtractor extractor = new DocExtractor(into);
    DirectoryNode pool =
        root.hasEntryCaseInsensitive("ObjectPool")
                && root.getEntryCaseInsensitive("ObjectPool") instanceof DirectoryNode objects
            ? objects
            : null;
    try {
      HWPFDocument document = new HWPFDocument(root);
      extractor.copyRuns(document);
      OlePictures.add(document, pool == null ? 0 : pool.getEntryCount(), into);
    } catch (OldWordFileFormatException word95) {
      extractor.copy(new HWPFOldDocument(root).getText());
    }
    if (pool != null) {
      EmbeddedObjects.addAll(pool, "_", into);
    }
  }

  /** Copies the text without tracked deletions, and with the characters that symbols show. */
  private void copyRuns(HWPFDocument document) throws IOException {
    StringBuilder text = document.getText();
    int copied = 0;
    for (CHPX run : document.getCharacterTable().getTextRuns()) {
      int start = Math.clamp(run.getStart(), copied, text.length());
      int end = Math.clamp(run.getEnd(), start, text.length());
      copy(text.substring(copied, start));
      copy(shownText(document, run, text.substring(start, end)));
      copied = end;
    }
    copy(text.substring(copied));
    endDeletion();
    if (document.getRevisionMarkAuthorTable() != null) {
      for (String author : document.getRevisionMarkAuthorTable().getEntries()) {
        into.hidden(HiddenField.PROPERTIES, author.equals("Unknown") ? null : author);
      }
    }
  }

  private void endDeletion() throws IOException {
    if (!deleted.isEmpty()) {
      into.hidden(HiddenField.DELETED, PlainText.lines(deleted.toString()));
      deleted.setLength(0);
    }
  }

  private String shownText(HWPFDocument document, CHPX run, String text) {
    try {
      CharacterProperties format =
          CharacterSprmUncompressor.uncompressCHP(
              document.getStyleSheet(), new CharacterProperties(), run.getGrpprl(), 0);
      if (format.isFRMarkDel()) {
        deleted.append(text);
        // The marks of fields and cells stay, so that each start keeps its end.
        return text.replaceAll("[^\\x07\\x13-\\x15]", "");
      } else if (format.getXchSym() != 0) {
        // The text holds a parenthesis in the place of each symbol.
        String font = fontName(document, format.getFtcSym());
        return text.replace("(", SymbolFont.decodeSymbol(font, format.getXchSym() & 0xFFFF));
      }
      return SymbolFont.isSymbol(fontName(document, format.getFtcAscii()))
          ? SymbolFont.decode(text, /* asciiToo= */ false)
          : text;
    } catch (RuntimeException damagedFormatting) {
      return text;
    }
  }

  private static String fontName(HWPFDocument document, int index) {
    String name = document.getFontTable().getMainFont(index);
    return name == null ? "" : name;
  }

  private void copy(CharSequence text) throws IOException {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == FIELD_START) {
        inFieldCode.set(++openFields);
      } else if (c == FIELD_RESULT || c == FIELD_END) {
        inFieldCode.clear(openFields);
        into.hidden(HiddenField.LINKS, FieldCodes.linkTarget(fieldCode));
        fieldCode.setLength(0);
        openFields -= c == FIELD_END && openFields > 0 ? 1 : 0;
      } else if (inFieldCode.isEmpty() || c == '\r') {
        // A paragraph's end closes any field code, so that a lost mark cannot hide what follows.
        inFieldCode.clear();
        append(c, shown);
      } else {
        fieldCode.append(c);
      }
    }
    if (!shown.isEmpty()) {
      endDeletion();
    }
    into.text().append(shown);
  }

  private void append(char c, StringBuilder shown) {
    switch (c) {
      case '\r', '\n', '\f', LINE_BREAK, COLUMN_BREAK -> shown.append('\n');
      // A row ends with a second mark after that of its last cell.
      case CELL_END -> shown.append(previous == CELL_END ? "" : "\n");
      case NO_BREAK_HYPHEN -> shown.append('-');
      default -> {
        if (c >= ' ' || c == '\t') {
          shown.append(c);
        }
      }
    }
    previous = c;
  }
}
