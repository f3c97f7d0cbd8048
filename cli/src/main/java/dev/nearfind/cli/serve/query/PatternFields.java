package dev.nearfind.cli.serve.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.InvalidQueryException;
import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.cli.serve.http.ApiException;
import dev.nearfind.cli.serve.http.RequestFields;
import dev.nearfind.files.ListOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.frontend.list.UncheckedList;
import dev.nearfind.index.ListFile;
import dev.nearfind.index.PatternFile;
import dev.nearfind.option.QueryOption;
import dev.nearfind.option.QueryOptionValues;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a request that give its patterns: {@code patterns}, and {@code list} with its
 * options.
 *
 * @param list the text of a list file, which for a JSON array is that array
 * @param leaveOut whether an entry that the options refuse is left out, and does not stop the query
 */
record PatternFields(
    List<String> patterns, Optional<String> list, ListOptions listOptions, boolean leaveOut) {
  static PatternFields read(RequestFields fields) {
    List<String> patterns =
        fields.strings("patterns").stream().map(PatternFile::normalize).toList();
    ListOptions options = ListOptions.defaults().withPatternColumns(fields.strings("listPattern"));
    options = fields.string("listId").map(options::withIdColumn).orElse(options);
    options = fields.string("listSeparator").map(options::withSeparator).orElse(options);
    options = options.withKeptColumns(fields.strings("listKeep"));
    options =
        fields
            .number("listHeaderRow", 1, 100)
            .map(Long::intValue)
            .map(options::withHeaderRow)
            .orElse(options);
    return new PatternFields(
        patterns, fields.stringOrJsonArray("list"), options, fields.flag("leaveOut"));
  }

  /**
   * Returns the query for these patterns, and passes on the list's warnings and left-out entries.
   */
  Query toQuery(
      QueryOptionValues options, Consumer<String> warnings, Consumer<RefusedEntry> leftOut) {
    if (list.isEmpty()) {
      if (patterns.isEmpty()) {
        throw RequestFields.mustBe("patterns", "an array of at least one string");
      }
      boolean leavesOut = options.has(QueryOption.NAMES) && patterns.size() > 1;
      return options.applyTo(
          Query.of(leavesOut ? options.usable(patterns, pattern -> pattern, warnings) : patterns));
    }
    ListOptions reading = options.areLoose() ? listOptions.forLooseMatching() : listOptions;
    reading = options.has(QueryOption.NAMES) ? reading.forNames() : reading;
    reading = options.areRegex() ? reading.forRegularExpressions() : reading;
    // The byte-order mark makes it UTF-8 text, so it is never taken for a workbook or an archive.
    byte[] text =
        (list.get().startsWith("\uFEFF") ? list.get() : "\uFEFF" + list.get()).getBytes(UTF_8);
    Consumer<Notice> notices = notice -> warnings.accept(notice.toString());
    try {
      Query query = leaveOut ? ofUsableEntries(text, reading, options, notices, leftOut) : null;
      return query != null ? query : ofAllEntries(text, reading, options, notices, warnings);
    } catch (IOException e) {
      throw ApiException.badRequest(String.valueOf(e.getMessage()));
    }
  }

  private Query ofAllEntries(
      byte[] text,
      ListOptions reading,
      QueryOptionValues options,
      Consumer<Notice> notices,
      Consumer<String> warnings)
      throws IOException {
    ListFile file = ListFile.read(new ByteArrayInputStream(text), "list", reading, notices);
    try {
      List<ListEntry> entries = withPatterns(file);
      return options.applyTo(
          Query.ofEntries(
              options.has(QueryOption.NAMES)
                  ? options.usable(entries, ListEntry::pattern, warnings)
                  : entries));
    } catch (InvalidQueryException e) {
      if (e.patternIndex().orElse(-1) >= patterns.size()) {
        file.check(options::applyTo);
      }
      throw e;
    }
  }

  /** Returns null if leaving entries out does not help. {@link #ofAllEntries} then says why. */
  private @Nullable Query ofUsableEntries(
      byte[] text,
      ListOptions reading,
      QueryOptionValues options,
      Consumer<Notice> notices,
      Consumer<RefusedEntry> leftOut) {
    List<ListEntry> entries;
    try {
      entries =
          withPatterns(
              UncheckedList.read(new ByteArrayInputStream(text), "list", reading, notices));
    } catch (IOException | IllegalArgumentException unreadable) {
      return null;
    }
    try {
      return options.applyTo(Query.ofEntries(entries));
    } catch (InvalidQueryException e) {
      if (e.patternIndex().orElse(-1) < patterns.size()) {
        return null;
      }
      List<ListEntry> usable = usableEntries(entries, options, leftOut);
      return usable.isEmpty() ? null : options.applyTo(Query.ofEntries(usable));
    }
  }

  private List<ListEntry> withPatterns(Iterable<ListEntry> listed) {
    List<ListEntry> entries = new ArrayList<>();
    patterns.forEach(pattern -> entries.add(ListEntry.of("", pattern)));
    listed.forEach(entries::add);
    return entries;
  }

  private static List<ListEntry> usableEntries(
      List<ListEntry> entries, QueryOptionValues options, Consumer<RefusedEntry> leftOut) {
    List<ListEntry> usable = new ArrayList<>();
    for (ListEntry entry : entries) {
      try {
        var unused = options.applyTo(Query.ofEntries(List.of(entry)));
        usable.add(entry);
      } catch (InvalidQueryException e) {
        if (e.patternIndex().isEmpty()) {
          throw e;
        }
        leftOut.accept(new RefusedEntry(entry, e.reason(), String.valueOf(e.getMessage())));
      }
    }
    return usable;
  }
}
