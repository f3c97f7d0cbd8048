package dev.nearfind.cli.serve.query;

import dev.nearfind.Hit;
import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.UnreadDocument;
import dev.nearfind.cli.console.WorkingFolder;
import dev.nearfind.cli.serve.http.ApiException;
import dev.nearfind.cli.serve.http.RequestFields;
import dev.nearfind.cli.serve.index.OpenCommit;
import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.frontend.output.HitColumns;
import dev.nearfind.glob.DocumentGlobs;
import dev.nearfind.index.PatternFile;
import dev.nearfind.option.QueryOptionValues;
import dev.nearfind.option.QueryWarnings;
import dev.nearfind.text.path.DocumentName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The fields that the search, the tally and the export share, named after the command line's
 * options.
 *
 * @param leftOut the entries that were left out, if the request allows that
 * @param fingerprint the same for all pages of one query
 */
public record SearchRequest(
    Query query,
    SearchOptions options,
    Optional<DocumentGlobs> globs,
    DocumentScope scope,
    Optional<String> onlyDoc,
    Optional<String> onlyPattern,
    Optional<String> onlySpelling,
    Optional<String> onlyId,
    Optional<List<RefusedEntry>> leftOut,
    List<String> warnings,
    long fingerprint) {
  /**
   * Reads a request, after the route has read its own fields.
   *
   * @param corpus the paths to search if the request names none
   */
  public static SearchRequest of(RequestFields fields, List<Path> corpus) {
    QueryOptionValues queryOptions = QueryOptionFields.read(fields);
    Optional<String> onlyPattern = fields.string("onlyPattern").map(PatternFile::normalize);
    DocumentScope scope = DocumentScope.read(fields);
    Optional<String> onlyDoc = fields.string("onlyDoc");
    Optional<String> onlySpelling = fields.string("onlySpelling");
    Optional<String> onlyId = fields.string("onlyId").map(PatternFile::normalize);
    try {
      PatternFields patterns = PatternFields.read(fields);
      SearchOptions options = optionsOf(fields, corpus);
      Optional<DocumentGlobs> globs =
          Optional.of(fields.strings("globs"))
              .filter(given -> !given.isEmpty())
              .map(DocumentGlobs::of);
      fields.refuseUnknown();
      List<String> warnings = new ArrayList<>();
      List<RefusedEntry> refused = new ArrayList<>();
      Query query = patterns.toQuery(queryOptions, warnings::add, refused::add);
      if (onlyId.isPresent() && entriesAreIndependent(query, options)) {
        query = entriesWithId(onlyId.get(), query, queryOptions);
      }
      Optional<List<RefusedEntry>> leftOut =
          patterns.leaveOut() ? Optional.of(refused) : Optional.empty();
      if (!refused.isEmpty()) {
        warnings.add("entries left out: " + refused.size() + "; a tally lists them");
      }
      warnings.addAll(QueryWarnings.of(query, "'iupac'"));
      long fingerprint = fields.fingerprintWithout("cursor", "pageSize");
      return new SearchRequest(
          query,
          options,
          globs,
          scope,
          onlyDoc,
          onlyPattern,
          onlySpelling,
          onlyId,
          leftOut,
          warnings,
          fingerprint);
    } catch (IllegalArgumentException e) {
      throw ApiException.badRequest(String.valueOf(e.getMessage()));
    }
  }

  /** Returns whether the matches of one entry are the same whatever the other entries are. */
  private static boolean entriesAreIndependent(Query query, SearchOptions options) {
    return !query.requiresAll()
        && !query.reportsBestPerPlace()
        && options.best().isEmpty()
        && options.limit().isEmpty()
        && options.maxLinesPerDocument().isEmpty();
  }

  /** Saves searching for a whole list when the matches of only one id are wanted. */
  private static Query entriesWithId(String id, Query query, QueryOptionValues options) {
    List<ListEntry> entries =
        IntStream.range(0, query.patterns().size())
            .filter(index -> query.patternId(index).equals(id))
            .mapToObj(index -> query.entry(index).withMaxErrors(query.maxErrors(index)))
            .toList();
    return entries.isEmpty() ? query : options.applyTo(Query.ofEntries(entries));
  }

  private static SearchOptions optionsOf(RequestFields fields, List<Path> corpus) {
    // The library compares paths with the names in the index, and opens none of them.
    List<Path> paths = fields.strings("paths").stream().map(Path::of).toList();
    SearchOptions options = SearchOptions.defaults().withPaths(paths.isEmpty() ? corpus : paths);
    options =
        fields
            .number("maxLines", 0, Long.MAX_VALUE)
            .map(options::withMaxLinesPerDocument)
            .orElse(options);
    options =
        fields
            .number("around", 0, ServerLimits.MAX_AROUND)
            .map(Long::intValue)
            .map(options::withAround)
            .orElse(options);
    options = fields.flag("fingerprint") ? options.withFingerprints() : options;
    options = options.withBaseline(fields.strings("baseline"));
    options = fields.number("limit", 0, Long.MAX_VALUE).map(options::withLimit).orElse(options);
    return fields
        .number("best", 0, ServerLimits.MAX_BEST_MATCHES)
        .map(Long::intValue)
        .map(options::withBest)
        .orElse(options);
  }

  /** Returns the options with the filters of documents, which depend on the roots of the index. */
  SearchOptions optionsFor(OpenCommit commit) throws IOException {
    List<Predicate<String>> filters = new ArrayList<>();
    if (onlyDoc.isPresent() && options.best().isEmpty() && options.limit().isEmpty()) {
      // The rest of its file stays in, since a message and its attachments may be judged as one.
      filters.add((DocumentName.Filter) name -> onlyDoc.get().startsWith(name.file()));
    }
    if (globs.isPresent()) {
      filters.add(globs.get().startingAt(options.paths(), commit::roots, commit.environment()));
    }
    if (!scope.isEverything()) {
      filters.add(scopeFilter(commit));
    }
    DocumentName.Filter all = name -> filters.stream().allMatch(name::passes);
    return filters.isEmpty() ? options : options.withDocumentFilter(all);
  }

  private Predicate<String> scopeFilter(OpenCommit commit) throws IOException {
    List<Path> starts = options.paths().isEmpty() ? commit.roots() : options.paths();
    return scope.filter(starts, new WorkingFolder(commit.environment()));
  }

  /** Returns a warning if no document lies in the folder and has one of the file types. */
  public Optional<String> emptyScopeWarning(OpenCommit commit) throws IOException {
    return scope.isEverything() || commit.holdsAny(options.paths(), scopeFilter(commit))
        ? Optional.empty()
        : Optional.of(scope.nothingThere());
  }

  /** Returns the documents in the request's scope that the index could not read. */
  public List<UnreadDocument> unread(OpenCommit commit) throws IOException {
    return commit.searcher().unread(optionsFor(commit));
  }

  /** Returns which optional fields each match has in the response. */
  public HitColumns hitFields(boolean alignment) {
    return HitColumns.of(query, options, alignment);
  }

  /** Starts the search, with these options in place of its own. */
  public Results start(OpenCommit commit, SearchOptions narrowed) {
    try {
      return commit.searcher().search(query, narrowed);
    } catch (IllegalArgumentException e) {
      throw ApiException.badRequest(String.valueOf(e.getMessage()));
    }
  }

  /** Returns whether a hit passes the fields whose names start with {@code only}. */
  boolean keeps(Hit hit) {
    return (onlySpelling.isEmpty() || onlySpelling.get().equals(hit.text()))
        && (onlyPattern.isEmpty() || onlyPattern.get().equals(hit.pattern()))
        && (onlyDoc.isEmpty() || onlyDoc.get().equals(hit.document()))
        && keepsId(hit.patternId());
  }

  boolean keepsId(String id) {
    return onlyId.isEmpty() || onlyId.get().equals(id);
  }
}
