package dev.nearfind.office.extract;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;

/**
 * Turns the CDATA sections of XHTML into escaped text. They are text by the rules of XML, but the
 * parser follows those of HTML, in which they are comments.
 */
final class XhtmlCdata {
  private static final String START = "<![CDATA[";
  private static final String END = "]]>";
  private static final int SAMPLE_CHARS = 1024;

  private XhtmlCdata() {}

  static Reader escapeIfXml(Reader page) throws IOException {
    BufferedReader in = new BufferedReader(page);
    in.mark(SAMPLE_CHARS);
    StringBuilder sample = new StringBuilder();
    for (int c; sample.length() < SAMPLE_CHARS && (c = in.read()) >= 0; ) {
      sample.append((char) c);
    }
    in.reset();
    if (sample.indexOf("<?xml") < 0 && sample.indexOf("/1999/xhtml") < 0) {
      return in;
    }
    StringWriter all = new StringWriter();
    in.transferTo(all);
    return new StringReader(escape(all.toString()));
  }

  private static String escape(String xml) {
    StringBuilder escaped = new StringBuilder();
    int copied = 0;
    for (int start; (start = xml.indexOf(START, copied)) >= 0; ) {
      int end = xml.indexOf(END, start);
      if (end < 0) {
        break;
      }
      escaped.append(xml, copied, start);
      escaped.append(
          xml.substring(start + START.length(), end).replace("&", "&amp;").replace("<", "&lt;"));
      copied = end + END.length();
    }
    return copied == 0 ? xml : escaped.append(xml, copied, xml.length()).toString();
  }
}
