package dev.nearfind.frontend.output;

import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.Strand;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The fields of a hit in JSON, in CSV and in Spark's rows, in their order. */
public enum HitField {
  DOC(Type.TEXT),
  PATTERN(Type.TEXT),
  LINE(Type.LONG),
  COLUMN(Type.LONG),
  START(Type.LONG),
  END(Type.LONG),
  ERRORS(Type.INT),
  TEXT(Type.TEXT),
  /** The record's id, or else its number as a {@code Long}. */
  RECORD(Type.OPTIONAL_TEXT),
  FIELD(Type.OPTIONAL_TEXT),
  STRAND(Type.OPTIONAL_TEXT),
  CIGAR(Type.TEXT),
  ID(Type.OPTIONAL_TEXT),
  SCORE(Type.INT),
  BEFORE(Type.TEXT),
  AFTER(Type.TEXT),
  FINGERPRINT(Type.TEXT);

  /** The type of a field's values. */
  public enum Type {
    TEXT,
    /** Text that a hit may lack. */
    OPTIONAL_TEXT,
    INT,
    LONG
  }

  private final String label = name().toLowerCase(Locale.ROOT);
  private final Type type;

  HitField(Type type) {
    this.type = type;
  }

  /**
   * Returns the fields that the hits of a search have.
   *
   * @param alignment whether the CIGAR string was asked for
   */
  public static List<HitField> of(Query query, SearchOptions options, boolean alignment) {
    List<HitField> fields = new ArrayList<>();
    for (HitField field : values()) {
      boolean present =
          switch (field) {
            case STRAND -> query.matchesBothStrands();
            case CIGAR -> alignment;
            case ID -> query.hasIds();
            case SCORE -> query.matchesNames();
            case BEFORE, AFTER -> options.around().isPresent();
            case FINGERPRINT -> options.hasFingerprints();
            default -> true;
          };
      if (present) {
        fields.add(field);
      }
    }
    return fields;
  }

  /** Returns the name that users see. */
  public String label() {
    return label;
  }

  public Type type() {
    return type;
  }

  /** Returns a string or a number, or null if the hit has no such value. */
  public @Nullable Object valueIn(Hit hit) {
    return switch (this) {
      case DOC -> hit.document();
      case PATTERN -> hit.pattern();
      case LINE -> hit.line();
      case COLUMN -> hit.column();
      case START -> hit.codePointStart();
      case END -> hit.codePointEnd();
      case ERRORS -> hit.errors();
      case TEXT -> hit.text();
      case RECORD -> recordOf(hit);
      case FIELD -> hit.field().orElse(null);
      case STRAND -> hit.strand().isEmpty() ? null : signOf(hit.strand().get());
      case CIGAR -> hit.alignment().cigar();
      case ID -> hit.patternId().isEmpty() ? null : hit.patternId();
      case SCORE -> hit.score().orElse(0);
      case BEFORE -> hit.before();
      case AFTER -> hit.after();
      case FINGERPRINT -> hit.fingerprint();
    };
  }

  private static @Nullable Object recordOf(Hit hit) {
    if (hit.recordId().isPresent()) {
      return hit.recordId().get();
    }
    return hit.recordNumber().isPresent() ? hit.recordNumber().getAsLong() : null;
  }

  public static String signOf(Strand strand) {
    return strand == Strand.FORWARD ? "+" : "-";
  }
}
