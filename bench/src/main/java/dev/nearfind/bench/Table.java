package dev.nearfind.bench;

import java.util.ArrayList;
import java.util.List;

/** Rows whose ratios are counted in the same way. */
final class Table {
  enum Ratio {
    TIME,
    SPEED
  }

  private final String title;
  private final Ratio ratio;
  private final List<Row> rows = new ArrayList<>();

  Table(String title, Ratio ratio) {
    this.title = title;
    this.ratio = ratio;
  }

  Row row(String work, String peer, double target) {
    rows.add(new Row(work, peer, target));
    return rows.getLast();
  }

  void print(String... notes) {
    String what = ratio == Ratio.TIME ? "Our time ÷ theirs" : "Our speed ÷ theirs";
    System.out.println("### " + title + "\n");
    System.out.println(
        "| Work | nearfind | Against | " + what + " | Worst | Target |\n|---|--:|--:|--:|--:|---|");
    rows.forEach(row -> System.out.println(row.format(ratio)));
    System.out.println(notes.length == 0 ? "" : "\n" + String.join(" ", notes) + "\n");
  }
}
