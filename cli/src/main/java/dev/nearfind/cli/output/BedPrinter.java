package dev.nearfind.cli.output;

import dev.nearfind.Hit;
import dev.nearfind.cli.console.StandardOutput;

/**
 * Prints BED6: sequence, start, end, the pattern's id or else the pattern as the name, errors as
 * the score, and strand.
 */
record BedPrinter(StandardOutput out) implements ResultPrinter<Hit> {
  @Override
  public void print(Hit hit) {
    String record = LocationLabels.record(hit);
    // A position in the annotations of a sequence must not pass for one in the sequence.
    String field = hit.field().filter("annotations"::equals).map(name -> "." + name).orElse("");
    cell(record.isEmpty() ? hit.document() : record + field);
    out.number(hit.codePointStart());
    out.write('\t');
    out.number(hit.codePointEnd());
    out.write('\t');
    cell(hit.patternId().isEmpty() ? hit.pattern() : hit.patternId());
    out.number(hit.errors());
    out.write('\t');
    out.line(LocationLabels.strand(hit));
  }

  private void cell(String text) {
    out.text(LocationLabels.forTabs(text));
    out.write('\t');
  }
}
