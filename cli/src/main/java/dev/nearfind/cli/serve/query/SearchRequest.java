package dev.nearfind.cli.serve.query;

import dev.nearfind.Environment;
import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.cli.serve.http.ApiException;
import dev.nearfind.cli.serve.http.RequestFields;
import dev.nearfind.cli.serve.index.OpenCommit;
import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.glob.DocumentGlobs;
import dev.nearfind.index.PatternFile;
import dev.nearfind.option.QueryOptionValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The fields that the search, the tally and the export share, named after the command line's
 * options.
 *
 * @param fingerprint the same for all pages of one query
 */
public record SearchRequest(
    Query query,
    SearchOptions options,
    Optional<DocumentGlobs> globs,
    Optional<String> onlyPattern,
    Optional<String> onlySpelling,
    long fingerprint) {
  /** Reads a request, after the route has read its own fields. */
  public static SearchRequest of(RequestFields fields) {
    List<String> patterns = normalized(fields.strings("patterns"));
    QueryOptionValues queryOptions = QueryOptionFields.read(fields);
    Optional<String> onlyPattern = fields.string("onlyPattern").map(PatternFile::normalize);
    Optional<String> onlySpelling = fields.string("onlySpelling");
    try {
      SearchOptions options = optionsOf(fields);
      Optional<DocumentGlobs> globs =
          Optional.of(fields.strings("globs"))
              .filter(given -> !given.isEmpty())
              .map(DocumentGlobs::of);
      fields.refuseUnknown();
      if (patterns.isEmpty()) {
        throw RequestFields.mustBe("patterns", "an array of at least one string");
      }
      Query query = queryOptions.applyTo(Query.of(patterns));
      long fingerprint = fields.fingerprintWithout("cursor", "pageSize");
      return new SearchRequest(query, options, globs, onlyPattern, onlySpelling, fingerprint);
    } catch (IllegalArgumentException e) {
      throw ApiException.badRequest(String.valueOf(e.getMessage()));
    }
  }

  private static List<String> normalized(List<String> patterns) {
    return patterns.stream().map(PatternFile::normalize).toList();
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
        .number("best", 0, ServerLimits.MAX_BEST_MATCHES)
        .map(Long::intValue)
        .map(options::withBest)
        .orElse(options);
  }

  /** Returns the options with the globs, whose meaning depends on the roots of the index. */
  SearchOptions optionsFor(OpenCommit commit) throws IOException {
    return globs.isEmpty()
        ? options
        : options.withDocumentFilter(
            globs.get().startingAt(options.paths(), commit::roots, Environment.ofProcess()));
  }

  /** Starts the search, with these options in place of its own. */
  public Results start(OpenCommit commit, SearchOptions narrowed) {
    try {
      return commit.searcher().search(query, narrowed);
    } catch (IllegalArgumentException e) {
      throw ApiException.badRequest(String.valueOf(e.getMessage()));
    }
  }

  /** Returns whether a hit passes {@code onlyPattern} and {@code onlySpelling}. */
  boolean keeps(Hit hit) {
    return (onlySpelling.isEmpty() || onlySpelling.get().equals(hit.text()))
        && (onlyPattern.isEmpty() || onlyPattern.get().equals(hit.pattern()));
  }
}
