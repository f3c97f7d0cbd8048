package dev.nearfind.frontend.output;

import dev.nearfind.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** The columns of a list that are copied into each row of the output, after its own. */
public final class KeptColumns {
  private final Query query;
  private final List<String> labels = new ArrayList<>();

  /** A column that has the name of one of the row's own gets {@code list_} in front of it. */
  public KeptColumns(Query query, List<String> ownLabels) {
    this.query = query;
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(ownLabels);
    taken.add(HitField.FINGERPRINT.label());
    for (String name : query.entry(0).columns().keySet()) {
      String label = name;
      while (!taken.add(label)) {
        label = "list_" + label;
      }
      labels.add(label);
    }
  }

  /** Returns the names that users see. */
  public List<String> labels() {
    return labels;
  }

  /** Returns the cells of a pattern's row, one for each label. */
  public List<String> cellsOf(int patternIndex) {
    return labels.isEmpty() ? List.of() : List.copyOf(query.entry(patternIndex).columns().values());
  }
}
