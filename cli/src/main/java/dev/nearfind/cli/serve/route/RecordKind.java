package dev.nearfind.cli.serve.route;

import dev.nearfind.Hit;
import dev.nearfind.search.Excerpt;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.util.regex.Pattern;

/**
 * What a reader calls the records of a document. The index does not store a document's format, so
 * this goes by its extension. Mail often has none, and is known by its headers.
 */
enum RecordKind {
  PAGE("pdf|tiff?|hocr|x?html?|xml|alto|odg"),
  SHEET("xl[st][xm]?|o[dt]s"),
  SLIDE("p(pt|ps|ot)[xm]?|o[dt]p"),
  MESSAGE("emlx?|mbox|mbx|mht(ml)?"),
  CHAPTER("epub"),
  SEQUENCE("f(a|as|asta|sa|na|aa|fn|rn|q|astq)|mpfa"),
  RECORD("[ct]sv|tab|(nd|ld)?json(l|lines)?");

  private static final Pattern MAIL_HEADER = Pattern.compile("[A-Za-z][\\w-]*: ");
  private static final int MAIL_HEADER_CHARACTERS = 80;

  private final Pattern names;

  RecordKind(String extensions) {
    // An archive's member whose name comes again ends in ;2, ;3 and so on.
    names = Pattern.compile("(?i)\\.(" + extensions + ")(\\.(gz|bz2|xz|zst))*(;\\d+)?$");
  }

  /** Returns the kind of the record that a hit is in. */
  static RecordKind of(Hit hit, Searcher searcher) throws IOException {
    if (hit.field().isPresent()) {
      return RECORD;
    }
    for (RecordKind kind : values()) {
      if (kind.names.matcher(hit.document()).find()) {
        return kind;
      }
    }
    if (hit.recordId().isPresent()) {
      return RECORD;
    }
    String start = searcher.text(hit, 0, MAIL_HEADER_CHARACTERS).map(Excerpt::text).orElse("");
    return MAIL_HEADER.matcher(start).lookingAt() ? MESSAGE : PAGE;
  }
}
