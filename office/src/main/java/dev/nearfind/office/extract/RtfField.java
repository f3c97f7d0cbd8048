package dev.nearfind.office.extract;

import dev.nearfind.office.layout.FieldCodes;
import java.util.ArrayList;
import java.util.List;

/** A field in RTF. A drop-down and a symbol show text that is stored outside the field's result. */
final class RtfField {
  final StringBuilder code = new StringBuilder();
  private final List<StringBuilder> entries = new ArrayList<>();
  int chosenEntry = -1;
  int defaultEntry;
  boolean hasResult;

  /** Returns where the text of the next entry of a drop-down goes. */
  StringBuilder newEntry() {
    entries.add(new StringBuilder());
    return entries.getLast();
  }

  /** Returns what the field shows, unless its result has given that. */
  String textWithoutResult() {
    if (hasResult) {
      return "";
    }
    // Word writes 25, one past the longest list, if nothing was chosen.
    int shown = chosenEntry >= 0 && chosenEntry < entries.size() ? chosenEntry : defaultEntry;
    return shown >= 0 && shown < entries.size()
        ? entries.get(shown).toString()
        : FieldCodes.symbol(code);
  }
}
