package dev.nearfind.read.list;

import dev.nearfind.text.unicode.LooseCharacters;
import java.util.List;
import java.util.regex.Pattern;

/** What a column of a list holds, going by the usual headers for it. */
public enum ColumnKind {
  PATTERN("patterns?", "(search)?terms?|keywords?|phrases?"),
  NAME(
      "(full|whole|legal|primary|company|entity|customer|client|person|party|vendor|supplier|business|organi[sz]ation|sdn)?names?"
          + "|nom(complet)?|nombre(completo)?|nome|naam|фио",
      "person|company|entity|organi[sz]ation|customer|client|vendor|supplier"),
  SEQUENCE("sequences?", "seq|(primer|guide|probe|oligo|spacer)(seq|sequence)?(53)?|sequence53"),
  GIVEN_NAME("(first|given|fore|christian)names?|prenoms?|vornamen?|voornaam", "first|given|имя"),
  MIDDLE_NAME("middlenames?|patronymic|отчество", "middle"),
  FAMILY_NAME(
      "(last|family|sur)names?|nachname|familienname|nomdefamille|apellidos?|cognome|achternaam|фамилия",
      "last|family"),
  ALIAS(
      "(weak|strong|known)?(alias(es)?|akas?|alsoknownas|knownas|formerlyknownas|tradingas)(names?)?\\d*"
          + "|(other|alt|alternat(iv)?e|former|previous|nick|trade|trading)names?\\d*|namevariants?\\d*",
      "fka|dba|(other|alternat(iv)?e)?spellings?\\d*|synonyms?"),
  ID("id|uu?id", "ref|reference|identifier|entnum"),
  ERRORS("(?!)", "k"),
  OTHER("(?!)", "(?!)");

  /** A header such as {@code Customer ID} or {@code customerId}, but not {@code David}. */
  private static final Pattern ID_OF_SOMETHING =
      Pattern.compile(".*((?i:[ _.-](id|uid|ref|reference))|\\p{Ll}I[dD])");

  private final Pattern certain;
  private final Pattern possible;

  /**
   * Both expressions match the loose form of a header.
   *
   * @param certain headers that are unlikely to be entries of a list
   * @param possible headers that could be entries too
   */
  ColumnKind(String certain, String possible) {
    this.certain = Pattern.compile(certain);
    this.possible = Pattern.compile(possible);
  }

  public static ColumnKind of(String header) {
    String loose = LooseCharacters.reduce(header);
    for (ColumnKind kind : values()) {
      if (kind.certain.matcher(loose).matches() || kind.possible.matcher(loose).matches()) {
        return kind;
      }
    }
    return ID_OF_SOMETHING.matcher(header).matches() ? ID : OTHER;
  }

  /** Returns whether a text is a usual header. */
  public static boolean isUsual(String text) {
    return of(text) != OTHER;
  }

  /** Returns whether the cells of a row are more likely to name columns than to be an entry. */
  public static boolean isHeader(List<String> cells) {
    return cells.stream().filter(ColumnKind::isUsual).count() > 1
        || cells.stream()
            .anyMatch(cell -> of(cell).certain.matcher(LooseCharacters.reduce(cell)).matches());
  }
}
