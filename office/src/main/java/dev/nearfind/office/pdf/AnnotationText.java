package dev.nearfind.office.pdf;

import dev.nearfind.office.extract.HtmlText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationMarkup;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceStream;
import org.jspecify.annotations.Nullable;

/**
 * Extracts the comments on a page, the entries in its form fields, and what its fields, signatures
 * and stamps show, each to a line.
 */
final class AnnotationText {
  /** Ends the search for an inherited value in a tree of fields that has a cycle. */
  private static final int MAX_FIELD_DEPTH = 50;

  private static final Pattern WHITE_SPACE = Pattern.compile("(?U)\\s+");

  private final PDDocument document;
  private final PageTextStripper stripper;
  private final List<COSDictionary> withImages = new ArrayList<>();

  AnnotationText(PDDocument document, PageTextStripper stripper) {
    this.document = document;
    this.stripper = stripper;
  }

  /** Returns the annotations that were met whose appearances need OCR, such as a scanned stamp. */
  List<COSDictionary> withImages() {
    return withImages;
  }

  void append(PDPage page, StringBuilder out) throws IOException {
    for (PDAnnotation annotation : page.getAnnotations()) {
      List<String> texts = List.of();
      if (annotation instanceof PDAnnotationWidget) {
        texts = fieldEntries(annotation.getCOSObject());
      } else if (annotation instanceof PDAnnotationMarkup) {
        texts = List.of(comment(annotation.getCOSObject()));
      }
      for (String text : withShown(texts, shownBy(annotation))) {
        out.append(text.isBlank() ? "" : text.replaceAll("\\R", "\n") + "\n");
      }
    }
  }

  /** Mostly an annotation shows what it stores. Where one holds the other, the longer is enough. */
  private static List<String> withShown(List<String> stored, String shown) {
    String storedLetters = WHITE_SPACE.matcher(String.join("", stored)).replaceAll("");
    if (storedLetters.contains(WHITE_SPACE.matcher(shown).replaceAll(""))) {
      return stored;
    }
    List<String> all = new ArrayList<>(stored);
    all.removeIf(shown::contains);
    all.addFirst(shown);
    return all;
  }

  /** Returns the text of an annotation's appearance, which is read as a page of its own. */
  private String shownBy(PDAnnotation annotation) throws IOException {
    PDAppearanceStream appearance = annotation.getNormalAppearanceStream();
    COSDictionary dictionary = annotation.getCOSObject();
    // A check box shows a symbol, and a list shows the options that were not chosen too.
    COSBase type = inherited(dictionary, COSName.FT);
    if (appearance == null
        || (dictionary.containsKey(COSName.AS) && COSName.BTN.equals(type))
        || COSName.CH.equals(type)) {
      return "";
    }
    COSDictionary resources = appearance.getCOSObject().getCOSDictionary(COSName.RESOURCES);
    COSDictionary form =
        document.getDocumentCatalog().getCOSObject().getCOSDictionary(COSName.ACRO_FORM);
    resources = resources == null && form != null ? form.getCOSDictionary(COSName.DR) : resources;
    PDPage page = new PDPage();
    page.getCOSObject().setItem(COSName.CONTENTS, appearance.getCOSObject());
    page.setResources(
        new PDResources(
            resources == null ? new COSDictionary() : resources, document.getResourceCache()));
    ScanDetector detector = new ScanDetector(page);
    stripper.read(page, detector);
    if (detector.hasImagesForOcr() || detector.fonts().hidesWords()) {
      withImages.add(dictionary);
    }
    return stripper.pageText().strip();
  }

  /** A comment has plain text, rich text in XHTML, or both. */
  private static String comment(COSDictionary annotation) throws IOException {
    String plain = textOf(annotation.getDictionaryObject(COSName.CONTENTS));
    String rich = plain.isBlank() ? textOf(annotation.getDictionaryObject(COSName.RC)) : "";
    if (rich.isEmpty()) {
      return plain;
    }
    StringWriter text = new StringWriter();
    HtmlText.write(
        new ByteArrayInputStream(rich.getBytes(StandardCharsets.UTF_8)),
        StandardCharsets.UTF_8,
        text);
    return text.toString().strip();
  }

  private static List<String> fieldEntries(COSDictionary widget) {
    COSBase value = inherited(widget, COSName.V);
    COSBase options = inherited(widget, COSName.OPT);
    List<String> entries = new ArrayList<>();
    if (value instanceof COSArray chosen) {
      for (int i = 0; i < chosen.size(); i++) {
        entries.add(shownFor(textOf(chosen.getObject(i)), options));
      }
    } else {
      entries.add(shownFor(textOf(value), options));
    }
    return entries;
  }

  /** An option of a choice field may be a pair: the value that is stored, and the text shown. */
  private static String shownFor(String value, @Nullable COSBase options) {
    if (options instanceof COSArray list && !value.isEmpty()) {
      for (int i = 0; i < list.size(); i++) {
        if (list.getObject(i) instanceof COSArray pair
            && pair.size() == 2
            && textOf(pair.getObject(0)).equals(value)) {
          return textOf(pair.getObject(1));
        }
      }
    }
    return value;
  }

  private static @Nullable COSBase inherited(COSDictionary widget, COSName key) {
    COSDictionary field = widget;
    for (int depth = 0; field != null && depth < MAX_FIELD_DEPTH; depth++) {
      if (field.containsKey(key)) {
        return field.getDictionaryObject(key);
      }
      field = field.getCOSDictionary(COSName.PARENT);
    }
    return null;
  }

  private static String textOf(@Nullable COSBase value) {
    return switch (value) {
      case COSString string -> string.getString();
      case COSStream stream -> stream.toTextString();
      case null, default -> "";
    };
  }
}
