package dev.nearfind.office.odf;

import dev.nearfind.office.layout.DeferredText;
import dev.nearfind.office.layout.Pictures;
import dev.nearfind.office.zip.XmlCursor;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** Copies the paragraphs of an OpenDocument file, and collects the objects embedded in them. */
final class OdfParagraphCopier {
  /** A few bytes can ask for any number of repeats, which the limit on expansion does not count. */
  private static final long MAX_REPEATED_CHARS = 1L << 28;

  private final DeferredText deferred;
  private final ExtractedTextSink into;
  private final OdfFormControls controls = new OdfFormControls();
  private final List<String> objects = new ArrayList<>();
  private final Pictures pictures;
  private long repeated;

  OdfParagraphCopier(DeferredText deferred, ExtractedTextSink into) {
    this.into = into;
    this.deferred = deferred;
    pictures = new Pictures(into, 0);
  }

  static boolean isParagraph(XmlCursor xml) {
    return xml.name().equals("p") || xml.name().equals("h");
  }

  /** Returns whether an element is not searched: deleted text, a note's number, or metadata. */
  static boolean isHidden(XmlCursor xml) {
    return switch (xml.name()) {
      case "tracked-changes", "note-citation", "ruby-text", "binary-data" -> true;
      case "creator-initials", "date-string", "desc" -> true;
      // In the text and chart namespaces these are fields and titles, which are shown.
      case "creator", "date", "title" -> !xml.namespace().matches(".*[:/](text|chart)(:.*)?");
      default -> false;
    };
  }

  /** Moves past the hidden element that has just started, and passes its text to a hidden field. */
  void readHidden(XmlCursor xml) throws XMLStreamException, IOException {
    if (xml.name().equals("binary-data")) {
      // A document that is one XML file holds its pictures in base64.
      StringWriter encoded = new StringWriter();
      xml.copyText(encoded);
      pictures.add(Base64.getMimeDecoder().decode(encoded.toString()));
      return;
    }
    switch (into.options().includesEverything() ? xml.name() : "") {
      case "creator", "title", "desc" -> into.hidden(HiddenField.PROPERTIES, xml.elementText());
      case "tracked-changes" -> readTrackedChanges(xml);
      default -> xml.skip();
    }
  }

  /** Only a deletion has paragraphs here. What was inserted stays in the body. */
  private void readTrackedChanges(XmlCursor xml) throws XMLStreamException, IOException {
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      if (xml.isStart() && xml.name().equals("creator")) {
        readHidden(xml);
      } else if (xml.isStart() && isParagraph(xml)) {
        StringWriter deleted = new StringWriter();
        try (DeferredText notes = new DeferredText()) {
          OdfParagraphCopier copier = new OdfParagraphCopier(notes, into);
          copier.copyParagraph(xml, deleted);
          countRepeats(copier.repeated);
          notes.moveTo(deleted.append('\n'));
        }
        into.hidden(HiddenField.DELETED, deleted.toString());
      }
    }
  }

  /** Copies the paragraph that has just started. Paragraphs within it are deferred. */
  void copyParagraph(XmlCursor xml, Writer body) throws XMLStreamException, IOException {
    int nestedParagraphs = 0;
    boolean afterSpace = true;
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      Writer out = nestedParagraphs > 0 ? deferred.writer() : body;
      if (xml.isText()) {
        afterSpace = copyCollapsed(xml.text(), afterSpace, out);
      } else if (xml.isEnd() && isParagraph(xml)) {
        out.write('\n');
        nestedParagraphs--;
        afterSpace = false;
      } else if (xml.isStart() && isHidden(xml)) {
        readHidden(xml);
      } else if (xml.isStart()
          && (xml.name().equals("control") || xml.name().equals("fieldmark"))) {
        out.write(
            xml.name().equals("control") ? controls.textOf(xml) : OdfFormControls.chosenEntry(xml));
        afterSpace = false;
      } else if (xml.isStart() && isParagraph(xml)) {
        nestedParagraphs++;
      } else if (xml.isStart() && !spacing(xml).isEmpty()) {
        countRepeats(spacing(xml).length());
        out.write(spacing(xml));
        afterSpace = false;
      } else if (xml.isStart()) {
        noteElement(xml);
      }
    }
  }

  private static String spacing(XmlCursor xml) {
    return switch (xml.name()) {
      case "s" -> " ".repeat(Math.clamp(xml.intAttribute("c", 1), 1, 1 << 16));
      case "tab" -> "\t";
      case "line-break" -> "\n";
      default -> "";
    };
  }

  /** Any run of white space in the XML is one space. Returns whether the text ends in one. */
  private static boolean copyCollapsed(String text, boolean startsAfterSpace, Writer out)
      throws IOException {
    StringBuilder collapsed = new StringBuilder(text.length());
    boolean afterSpace = startsAfterSpace;
    for (int i = 0; i < text.length(); i++) {
      boolean space = text.charAt(i) <= ' ';
      if (text.charAt(i) == '\u00AD') {
        continue; // A soft hyphen only marks where the word may break.
      } else if (!space || !afterSpace) {
        collapsed.append(space ? ' ' : text.charAt(i));
      }
      afterSpace = space;
    }
    out.append(collapsed);
    return afterSpace;
  }

  void deferParagraph(XmlCursor xml) throws XMLStreamException, IOException {
    copyParagraph(xml, deferred.writer());
    deferred.writer().write('\n');
  }

  void countRepeats(long characters) throws IOException {
    repeated += characters;
    if (repeated > MAX_REPEATED_CHARS) {
      throw new IOException("it repeats text past the limit of 256 million characters");
    }
  }

  void writeDeferred(Writer out) throws IOException {
    deferred.moveTo(out);
  }

  /** Takes an element that has just started and is no paragraph: an object, a link or a form. */
  void noteElement(XmlCursor xml) throws XMLStreamException, IOException {
    switch (xml.name()) {
      case "object", "object-ole" -> objects.add(xml.attribute("href").replaceFirst("^#", ""));
      case "a" -> into.hidden(HiddenField.LINKS, xml.attribute("href").replaceFirst("^#.*", ""));
      case "forms" -> controls.read(xml);
      case "control" ->
          deferred
              .writer()
              .write(controls.textOf(xml).isEmpty() ? "" : controls.textOf(xml) + "\n");
      default -> {}
    }
  }

  /** Returns the paths of the objects that were met since the last call. */
  List<String> takeObjects() {
    List<String> taken = List.copyOf(objects);
    objects.clear();
    return taken;
  }
}
