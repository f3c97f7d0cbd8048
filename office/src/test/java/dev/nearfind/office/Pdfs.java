package dev.nearfind.office;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;

/** Builds small PDF files from the operators of their pages. */
final class Pdfs {
  static final String IMAGE = "BI /W 1 /H 1 /CS /G /BPC 8 ID x EI\n";
  static final String FULL_PAGE_IMAGE = "q 612 0 0 792 0 0 cm " + IMAGE + "Q ";

  /** A change to a document before it is saved. */
  interface Edit {
    void apply(PDDocument document) throws IOException;
  }

  private Pdfs() {}

  static String showing(String text) {
    return "BT /F 12 Tf 72 600 Td (" + text + ") Tj ET";
  }

  static Edit password(String password) {
    return document ->
        document.protect(new StandardProtectionPolicy("owner", password, new AccessPermission(0)));
  }

  static byte[] pdf(String... pages) throws IOException {
    return pdf(document -> {}, pages);
  }

  static byte[] pdf(Edit edit, String... pages) throws IOException {
    try (PDDocument document = new PDDocument()) {
      for (String operators : pages) {
        PDPage page = new PDPage();
        page.getCOSObject().setItem(COSName.RESOURCES, dictionary("Font", fonts()));
        page.getCOSObject()
            .setItem(
                COSName.CONTENTS,
                stream(document, operators.getBytes(StandardCharsets.ISO_8859_1)));
        document.addPage(page);
      }
      edit.apply(document);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out);
      return out.toByteArray();
    }
  }

  /** The font is only named, since loading it here would search the fonts of the system. */
  static COSDictionary fonts() {
    COSDictionary font = new COSDictionary();
    font.setName(COSName.TYPE, "Font");
    font.setName(COSName.SUBTYPE, "Type1");
    font.setName(COSName.BASE_FONT, "Helvetica");
    font.setName(COSName.ENCODING, "WinAnsiEncoding");
    return dictionary("F", font);
  }

  static COSStream stream(PDDocument document, byte[] bytes) throws IOException {
    COSStream stream = document.getDocument().createCOSStream();
    try (OutputStream out = stream.createOutputStream(COSName.FLATE_DECODE)) {
      out.write(bytes);
    }
    return stream;
  }

  /** Returns a dictionary of keys that are each followed by a string or an object. */
  static COSDictionary dictionary(Object... entries) {
    COSDictionary dictionary = new COSDictionary();
    for (int i = 0; i < entries.length; i += 2) {
      dictionary.setItem((String) entries[i], object(entries[i + 1]));
    }
    return dictionary;
  }

  static COSArray array(Object... items) {
    COSArray array = new COSArray();
    for (Object item : items) {
      array.add(object(item));
    }
    return array;
  }

  private static COSBase object(Object value) {
    return value instanceof String text ? new COSString(text) : (COSBase) value;
  }
}
