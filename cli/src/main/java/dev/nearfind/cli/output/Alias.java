package dev.nearfind.cli.output;

/** Another name for one document, as {@code <stdin>} is for {@code /dev/stdin}. */
public record Alias(String document, String shown) {
  /** Leaves every name as it is, since none is empty. */
  public static final Alias NONE = new Alias("", "");

  String of(String name) {
    return name.equals(document) ? shown : name;
  }
}
