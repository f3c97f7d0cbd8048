package dev.nearfind.office.ocr;

import dev.nearfind.office.layout.WordSpacing;
import dev.nearfind.read.io.TransientFault;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What OCR has read in one image.
 *
 * @param text empty, or lines that each end with a line break
 * @param characters how many characters its words have
 * @param confidence the sum, over those characters, of their word's confidence from 0 to 100
 */
record Recognition(String text, long characters, long confidence) {
  private static final String TABLE_HEADING = "level\tpage_num\t";

  /** A row of Tesseract's table: a level, nine numbers for the place, a confidence and a word. */
  private static final Pattern TABLE_ROW =
      Pattern.compile("(?s)[1-5](?:\t-?\\d+){9}\t(-?\\d{1,3})[.,\\d]*\t(.*)");

  /** Reads Tesseract's output, which holds both the text and a table of its words. */
  static Recognition parse(String output) throws IOException {
    StringBuilder text = new StringBuilder();
    long characters = 0;
    long confidence = 0;
    boolean awaitsPage = false;
    for (String line : output.replace("\f", "").lines().toList()) {
      Matcher row = TABLE_ROW.matcher(line);
      if (line.startsWith(TABLE_HEADING)) {
        awaitsPage = true;
      } else if (row.matches()) {
        awaitsPage = false;
        int length = row.group(2).strip().length();
        characters += length;
        confidence += (long) length * Integer.parseInt(row.group(1));
      } else {
        text.append(line.replaceAll(" +", " ")).append('\n');
      }
    }
    // Even a blank page has a row. Tesseract can exit with 0 though it could not decode the image.
    if (awaitsPage) {
      throw TransientFault.OCR_FAILED.with(" to decode the image, which may be damaged", null);
    }
    String lines = WordSpacing.joinUnspaced(text.toString().strip());
    return new Recognition(lines.isEmpty() ? "" : lines + "\n", characters, confidence);
  }

  String encode() {
    return characters + " " + confidence + " " + text;
  }

  static Recognition decode(String encoded) {
    String[] parts = encoded.split(" ", 3);
    return new Recognition(parts[2], Long.parseLong(parts[0]), Long.parseLong(parts[1]));
  }
}
