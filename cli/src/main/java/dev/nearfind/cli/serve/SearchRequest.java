package dev.nearfind.cli.serve;

import dev.nearfind.Distance;
import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.cli.files.DocumentGlobs;
import dev.nearfind.index.PatternFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The fields that the search, the tally and the export share, named after the command line's
 * options.
 *
 * @param fingerprint the same for all pages of one query
 */
record SearchRequest(
    Query query,
    SearchOptions options,
    Optional<DocumentGlobs> globs,
    Optional<String> onlyPattern,
    Optional<String> onlySpelling,
    long fingerprint) {
  private static final Pattern ERRORS = Pattern.compile("(-?\\d{1,9})(%?)");

  /** Reads a request, once the route has asked for the fields that are its own. */
  static SearchRequest of(RequestFields fields) {
    List<String> patterns = normalized(fields.strings("patterns"));
    List<String> not = normalized(fields.strings("not"));
    Object k = fields.any("k");
    Distance distance = fields.choice("distance", Distance.LEVENSHTEIN);
    List<UnaryOperator<Query>> switches = switchesOf(fields);
    Optional<String> onlyPattern = fields.string("onlyPattern").map(PatternFile::normalize);
    Optional<String> onlySpelling = fields.string("onlySpelling");
    try {
      SearchOptions options = optionsOf(fields);
      Optional<DocumentGlobs> globs =
          Optional.of(fields.strings("globs"))
              .filter(given -> !given.isEmpty())
              .map(given -> new DocumentGlobs(given, options.paths()));
      fields.refuseUnknown();
      if (patterns.isEmpty()) {
        throw RequestFields.mustBe("patterns", "an array of at least one string");
      }
      Query query = withErrors(Query.of(patterns), k).withDistance(distance);
      query = query.andNot(not.toArray(String[]::new));
      for (UnaryOperator<Query> change : switches) {
        query = change.apply(query);
      }
      long fingerprint = fields.fingerprintWithout("cursor", "pageSize");
      return new SearchRequest(query, options, globs, onlyPattern, onlySpelling, fingerprint);
    } catch (IllegalArgumentException e) {
      throw ApiException.badRequest(String.valueOf(e.getMessage()));
    }
  }

  private static List<String> normalized(List<String> patterns) {
    return patterns.stream().map(PatternFile::normalize).toList();
  }

  private static Query withErrors(Query query, @Nullable Object k) {
    if (k == null) {
      return query;
    }
    Matcher errors = ERRORS.matcher(k.toString());
    if (!errors.matches()) {
      throw RequestFields.mustBe("k", "a whole number from 0 to 1,000, or a share such as \"20%\"");
    }
    int number = Integer.parseInt(errors.group(1));
    return errors.group(2).isEmpty()
        ? query.withMaxErrors(number)
        : query.withMaxErrorPercent(number);
  }

  private static List<UnaryOperator<Query>> switchesOf(RequestFields fields) {
    Map<String, UnaryOperator<Query>> all =
        Map.of(
            "ignoreCase", Query::ignoringCase,
            "ignoreAccents", Query::ignoringAccents,
            "wholeWords", Query::matchingWholeWords,
            "acrossLines", Query::matchingAcrossLines,
            "bothStrands", Query::matchingBothStrands,
            "allEnds", Query::reportingAllEnds,
            "all", Query::requiringAll);
    return all.keySet().stream().sorted().filter(fields::flag).map(all::get).toList();
  }

  private static SearchOptions optionsOf(RequestFields fields) {
    // The library compares paths with the names in the index, and opens none of them.
    SearchOptions options =
        SearchOptions.defaults().withPaths(fields.strings("paths").stream().map(Path::of).toList());
    options =
        fields
            .number("maxLines", 0, Long.MAX_VALUE)
            .map(options::withMaxLinesPerDocument)
            .orElse(options);
    options = fields.number("limit", 0, Long.MAX_VALUE).map(options::withLimit).orElse(options);
    return fields
        .number("best", 0, Limits.BEST)
        .map(Long::intValue)
        .map(options::withBest)
        .orElse(options);
  }

  /** Returns the options with the globs, whose meaning depends on the roots of the index. */
  SearchOptions optionsFor(Commit commit) throws IOException {
    return globs.isEmpty() ? options : options.withDocumentFilter(globs.get().below(commit::roots));
  }

  /** Starts the search, with these options in place of its own. */
  Results start(Commit commit, SearchOptions narrowed) {
    try {
      return commit.searcher().search(query, narrowed);
    } catch (IllegalArgumentException e) {
      throw ApiException.badRequest(String.valueOf(e.getMessage()));
    }
  }

  boolean keeps(Hit hit) {
    return (onlySpelling.isEmpty() || onlySpelling.get().equals(hit.text()))
        && (onlyPattern.isEmpty() || onlyPattern.get().equals(hit.pattern()));
  }
}
