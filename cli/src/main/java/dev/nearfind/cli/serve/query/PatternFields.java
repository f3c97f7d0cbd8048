package dev.nearfind.cli.serve.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.InvalidQueryException;
import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.cli.serve.http.ApiException;
import dev.nearfind.cli.serve.http.RequestFields;
import dev.nearfind.files.ListOptions;
import dev.nearfind.index.ListFile;
import dev.nearfind.index.PatternFile;
import dev.nearfind.option.QueryOptionValues;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The fields of a request that give its patterns: {@code patterns}, and {@code list} with its
 * options.
 *
 * @param list the text of a list file, which for a JSON array is that array
 */
record PatternFields(List<String> patterns, Optional<String> list, ListOptions listOptions) {
  static PatternFields read(RequestFields fields) {
    List<String> patterns =
        fields.strings("patterns").stream().map(PatternFile::normalize).toList();
    ListOptions options = ListOptions.defaults().withPatternColumns(fields.strings("listPattern"));
    options = fields.string("listId").map(options::withIdColumn).orElse(options);
    options = fields.string("listSeparator").map(options::withSeparator).orElse(options);
    return new PatternFields(patterns, fields.stringOrJsonArray("list"), options);
  }

  /** Returns the query for these patterns, and passes on any warnings about the list. */
  Query toQuery(QueryOptionValues options, Consumer<String> warnings) {
    if (list.isEmpty()) {
      if (patterns.isEmpty()) {
        throw RequestFields.mustBe("patterns", "an array of at least one string");
      }
      return options.applyTo(Query.of(patterns));
    }
    ListFile file = readList(list.get(), warnings);
    List<ListEntry> entries = new ArrayList<>();
    patterns.forEach(pattern -> entries.add(ListEntry.of("", pattern)));
    file.forEach(entries::add);
    try {
      return options.applyTo(Query.ofEntries(entries));
    } catch (InvalidQueryException e) {
      if (e.patternIndex().orElse(-1) >= patterns.size()) {
        file.check(options::applyTo);
      }
      throw e;
    }
  }

  private ListFile readList(String text, Consumer<String> warnings) {
    // The byte-order mark makes it UTF-8 text, so it is never taken for a workbook or an archive.
    byte[] bytes = (text.startsWith("\uFEFF") ? text : "\uFEFF" + text).getBytes(UTF_8);
    try {
      return ListFile.read(
          new ByteArrayInputStream(bytes),
          "list",
          listOptions,
          notice -> warnings.accept(notice.toString()));
    } catch (IOException e) {
      throw ApiException.badRequest(String.valueOf(e.getMessage()));
    }
  }
}
