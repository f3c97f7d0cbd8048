package dev.nearfind.office.odf;

import dev.nearfind.office.zip.XmlCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import javax.xml.stream.XMLStreamException;

/** What the controls of a form show. They are stored apart from the places where they are drawn. */
final class OdfFormControls {
  private final Map<String, String> textById = new HashMap<>();

  /** Reads the {@code office:forms} element that has just started. */
  void read(XmlCursor xml) throws XMLStreamException, IOException {
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      if (xml.isStart() && !xml.name().equals("form") && !xml.attribute("id").isEmpty()) {
        textById.put(xml.attribute("id"), shownText(xml));
      }
    }
  }

  /** Returns the text of the {@code draw:control} element that has just started. */
  String textOf(XmlCursor control) {
    return textById.getOrDefault(control.attribute("control"), "");
  }

  private static String shownText(XmlCursor control) throws XMLStreamException, IOException {
    String value =
        switch (control.name()) {
          case "password", "hidden" -> "";
          case "checkbox", "radio", "button", "fixed-text", "frame" -> control.attribute("label");
          // The plain value is the default, which is shown until something is typed.
          default ->
              control.attribute(
                  control.attribute("current-value").isEmpty() ? "value" : "current-value");
        };
    StringJoiner chosen = new StringJoiner(", ");
    StringJoiner preset = new StringJoiner(", ");
    StringJoiner paragraphs = new StringJoiner("\n");
    for (int outer = control.depth(); control.nextWithin(outer); ) {
      if (control.isStart() && control.attribute("current-selected").equals("true")) {
        chosen.add(control.attribute("label"));
      } else if (control.isStart() && control.attribute("selected").equals("true")) {
        preset.add(control.attribute("label"));
      } else if (control.isStart() && OdfParagraphCopier.isParagraph(control)) {
        paragraphs.add(control.elementText());
      }
    }
    return !value.isEmpty()
        ? value
        : (chosen.length() > 0 ? chosen : preset.length() > 0 ? preset : paragraphs).toString();
  }

  /**
   * Returns the chosen entry of the {@code field:fieldmark} element that has just started, which is
   * how LibreOffice keeps a drop-down of Word.
   */
  static String chosenEntry(XmlCursor xml) throws XMLStreamException {
    List<String> entries = new ArrayList<>();
    int chosen = 0;
    for (int outer = xml.depth(); xml.nextWithin(outer); ) {
      switch (xml.isStart() ? xml.attribute("name") : "") {
        case "Dropdown_ListEntry" -> entries.add(xml.attribute("value"));
        case "Dropdown_Selected" -> chosen = xml.intAttribute("value", 0);
        default -> {}
      }
    }
    return chosen >= 0 && chosen < entries.size() ? entries.get(chosen) : "";
  }
}
