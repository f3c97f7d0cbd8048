package dev.nearfind.frontend.output;

import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import java.util.ArrayList;
import java.util.List;

/** What each row of a search's output holds: fields of the hit, and then columns of the list. */
public record HitColumns(List<HitField> fields, KeptColumns kept) {
  /**
   * Returns the columns of a search.
   *
   * @param alignment whether the CIGAR string was asked for
   */
  public static HitColumns of(Query query, SearchOptions options, boolean alignment) {
    List<HitField> fields = HitField.of(query, options, alignment);
    List<String> labels = new ArrayList<>();
    for (HitField field : fields) {
      labels.add(field.label());
    }
    return new HitColumns(fields, new KeptColumns(query, labels));
  }
}
