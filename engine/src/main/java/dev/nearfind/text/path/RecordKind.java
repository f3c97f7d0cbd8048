package dev.nearfind.text.path;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a reader calls the records of a document. An index does not store the format of a document,
 * so this goes by its extension, and under any other name by the start of its first record.
 */
public enum RecordKind {
  PAGE("pdf|tiff?|hocr|x?html?|xml|alto|odg|o?xps|vs[dt][xm]"),
  SHEET("xl[st][xmb]?|o[dt]s"),
  SLIDE("p(pt|ps|ot)[xm]?|o[dt]p"),
  MESSAGE("emlx?|mbox|mbx|mht(ml)?|[po]st"),
  CHAPTER("epub"),
  SEQUENCE("f(a|as|asta|sa|na|aa|fn|rn|q|astq)|mpfa"),
  RECORD("[ct]sv|tab|(nd|ld)?json(l|lines)?");

  /** How many bytes at the start of a record {@link #of} looks at. */
  public static final int START_BYTES = 256;

  private static final Pattern MAIL_HEADER = Pattern.compile("[A-Za-z][\\w.-]*:[ \t\n]");

  /** A sequence has no white space, while a sheet or a chapter has at least a line break. */
  private static final Pattern RESIDUES = Pattern.compile("[!-~]+");

  private final Pattern names;

  RecordKind(String extensions) {
    // An archive's member whose name comes again ends in ;2, ;3 and so on.
    names = Pattern.compile("(?i)\\.(" + extensions + ")(\\.(b?gz|bz2|xz|zst))*(;\\d+)?$");
  }

  /** Returns the kind that the extension of a document's name stands for, if it is a known one. */
  public static Optional<RecordKind> ofName(String document) {
    for (RecordKind kind : values()) {
      if (kind.names.matcher(document).find()) {
        return Optional.of(kind);
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the kind of a record that has no fields.
   *
   * @param start the first {@link #START_BYTES} of its text, or all of a shorter one
   */
  public static RecordKind of(String document, boolean hasId, String start) {
    Optional<RecordKind> named = ofName(document);
    if (named.isPresent() && named.get() != RECORD) {
      return named.get();
    }
    if (hasId) {
      return RESIDUES.matcher(start).matches() ? SEQUENCE : RECORD;
    }
    return MAIL_HEADER.matcher(start).lookingAt() ? MESSAGE : PAGE;
  }
}
