package dev.nearfind.cli.output;

import dev.nearfind.Query;
import dev.nearfind.SearchOptions;

/**
 * Which of the optional fields each match has in JSON and CSV.
 *
 * @param around whether it has {@code before} and {@code after}
 */
public record OptionalFields(boolean strand, boolean cigar, boolean id, boolean around) {
  public static OptionalFields of(Query query, SearchOptions options, boolean alignment) {
    return new OptionalFields(
        query.matchesBothStrands(), alignment, query.hasIds(), options.around().isPresent());
  }
}
