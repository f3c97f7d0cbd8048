package dev.nearfind.office.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nearfind.read.spi.HiddenField;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Set;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/** Passes on what a page holds besides its visible text: hidden fields, and files in data URIs. */
final class HtmlHiddenParts {
  private static final Set<String> LINK_ATTRIBUTES =
      Set.of("href", "xlink:href", "src", "action", "cite", "data", "poster");
  private static final Set<String> PROPERTY_ATTRIBUTES =
      Set.of("title", "aria-label", "content", "summary");
  private static final String BASE64_MARK = ";base64,";

  private HtmlHiddenParts() {}

  static void add(Node node, DocumentParts parts) throws IOException {
    if (node instanceof Comment comment) {
      parts.hidden(HiddenField.PROPERTIES, comment.getData());
    } else if (node instanceof Element element) {
      if (element.attributesSize() > 0) {
        for (Attribute attribute : element.attributes()) {
          addAttribute(attribute.getKey(), attribute.getValue(), parts);
        }
      }
      if (parts.wantsHidden()) {
        parts.hidden(HiddenField.PROPERTIES, hiddenText(element));
      }
    }
  }

  private static void addAttribute(String name, String value, DocumentParts parts)
      throws IOException {
    if (PROPERTY_ATTRIBUTES.contains(name) || name.startsWith("data-")) {
      parts.hidden(HiddenField.PROPERTIES, value);
    } else if (LINK_ATTRIBUTES.contains(name) && !value.startsWith("#")) {
      int mark = value.startsWith("data:") ? value.indexOf(BASE64_MARK) : -1;
      if (mark < 0) {
        parts.hidden(HiddenField.LINKS, value);
      } else if (!value.startsWith("data:image/svg")) { // Pages draw their icons with SVG.
        byte[] encoded = value.substring(mark + BASE64_MARK.length()).getBytes(ISO_8859_1);
        parts.member(
            parts.nextName("data"), new Base64Body(new ByteArrayInputStream(encoded)), null);
      }
    }
  }

  private static String hiddenText(Element element) {
    return switch (element.normalName()) {
      case "script" -> element.data();
      case "template" -> element.text();
      case "input" ->
          element.attr("type").matches("(?i)hidden|checkbox|radio") ? element.attr("value") : "";
      default -> "";
    };
  }
}
