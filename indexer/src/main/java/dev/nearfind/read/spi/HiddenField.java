package dev.nearfind.read.spi;

import java.util.Locale;

/** The fields for what a document holds but does not show. Their names are part of the output. */
public enum HiddenField {
  /** The author, the title, the descriptions of pictures and their like. */
  PROPERTIES,
  /** The targets of links. */
  LINKS,
  /** Text that was deleted with tracked changes. */
  DELETED;

  public String fieldName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
