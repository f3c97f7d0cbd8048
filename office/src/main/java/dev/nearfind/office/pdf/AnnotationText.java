package dev.nearfind.office.pdf;

import dev.nearfind.office.extract.HtmlText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationMarkup;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.jspecify.annotations.Nullable;

/** Extracts the comments on a page and the entries in its form fields, each to a line. */
final class AnnotationText {
  /** Ends the search for an inherited value in a tree of fields that has a cycle. */
  private static final int MAX_FIELD_DEPTH = 50;

  private AnnotationText() {}

  static void append(PDPage page, StringBuilder out) throws IOException {
    for (PDAnnotation annotation : page.getAnnotations()) {
      List<String> texts = List.of();
      if (annotation instanceof PDAnnotationWidget) {
        texts = fieldEntries(annotation.getCOSObject());
      } else if (annotation instanceof PDAnnotationMarkup) {
        texts = List.of(comment(annotation.getCOSObject()));
      }
      for (String text : texts) {
        out.append(text.isBlank() ? "" : text.replaceAll("\\R", "\n") + "\n");
      }
    }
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
