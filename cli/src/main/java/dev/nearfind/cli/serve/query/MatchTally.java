package dev.nearfind.cli.serve.query;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.cli.output.CsvHitWriter;
import dev.nearfind.cli.output.JsonHitWriter;
import dev.nearfind.cli.output.TallyRows;
import dev.nearfind.cli.serve.http.ApiJson;
import dev.nearfind.match.rank.Ranking;
import dev.nearfind.result.tally.IdTally;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts matches by pattern and by spelling (the text that matched), in bounded memory. Every count
 * that it reports is exact.
 */
public final class MatchTally {
  private static final int MAX_LISTED_SPELLINGS = 1_000;

  /** The memory for distinct spellings. Once it is used, new spellings count only as unlisted. */
  private static final long MAX_SPELLING_BYTES = 32 << 20;

  private static final int ENTRY_BYTES = 256;

  private static final class Spelling {
    /** The first match with this spelling that has the fewest errors. */
    Hit closest;

    long count;

    Spelling(Hit first) {
      closest = first;
    }
  }

  private final SearchRequest request;
  private final Query query;
  private final long[] byPattern;
  private final @Nullable IdTally places;
  private final TallyRows rows;
  private final Map<String, Spelling> spellings = new HashMap<>();
  private final Set<String> documents = new HashSet<>();
  private final boolean inOrder;
  private String lastDocument = "";
  private long documentCount;
  private long spellingBytes;
  private long matches;

  /** With {@code byId} there is a row for each id, and else for each pattern. */
  public MatchTally(SearchRequest request, boolean byId) {
    places = byId ? new IdTally(request.query(), request.options()) : null;
    rows = new TallyRows(request.query());
    this.request = request;
    query = request.query();
    byPattern = new long[query.patterns().size()];
    inOrder = request.options().best().isEmpty();
  }

  public void add(Hit hit) {
    matches++;
    byPattern[hit.patternIndex()]++;
    if (places != null) {
      places.add(hit);
    }
    if (!hit.document().equals(lastDocument)) {
      lastDocument = hit.document();
      documentCount += inOrder || documents.add(lastDocument) ? 1 : 0;
    }
    Spelling spelling = spellings.get(hit.text());
    if (spelling == null && spellingBytes < MAX_SPELLING_BYTES) {
      spelling = new Spelling(hit);
      spellings.put(hit.text(), spelling);
      spellingBytes += ENTRY_BYTES + 2L * hit.text().length();
    }
    if (spelling != null) {
      spelling.count++;
      spelling.closest = Ranking.of(hit) < Ranking.of(spelling.closest) ? hit : spelling.closest;
    }
  }

  public boolean isEmpty() {
    return matches == 0;
  }

  public void write(JsonGenerator json) throws IOException {
    json.writeNumberField("count", matches);
    json.writeNumberField("documents", documentCount);
    json.writeArrayFieldStart("patterns");
    long[] counts = counts();
    for (int i : listedPatterns()) {
      rows.write(json, i, counts[i]);
    }
    json.writeEndArray();
    long unlisted = matches;
    json.writeArrayFieldStart("spellings");
    for (Spelling spelling : commonest()) {
      json.writeStartObject();
      json.writeStringField("text", spelling.closest.text());
      json.writeNumberField("errors", spelling.closest.errors());
      json.writeStringField("cigar", spelling.closest.alignment().cigar());
      TextCigar.write(json, spelling.closest, query);
      json.writeNumberField("count", spelling.count);
      json.writeEndObject();
      unlisted -= spelling.count;
    }
    json.writeEndArray();
    json.writeNumberField("unlisted", unlisted);
    if (request.leftOut().isPresent()) {
      json.writeArrayFieldStart("leftOut");
      for (RefusedEntry refused : listedLeftOut()) {
        json.writeStartObject();
        json.writeStringField("pattern", refused.entry().pattern());
        JsonHitWriter.writeId(json, refused.entry().id());
        json.writeStringField("reason", ApiJson.name(refused.reason()));
        json.writeStringField("message", refused.message());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  /**
   * Returns what {@code --tally --csv} writes. If entries may be left out, a further column says
   * why one was, and its count is empty, so that nobody takes it for an entry that was not found.
   */
  public String toCsv() {
    boolean hasReasons = request.leftOut().isPresent();
    StringBuilder csv = new StringBuilder(CsvHitWriter.BYTE_ORDER_MARK + rows.csvHeader());
    csv.append(hasReasons ? ",leftOut" : "");
    csv.append(CsvHitWriter.END_OF_ROW);
    long[] counts = counts();
    for (int i : listedPatterns()) {
      csv.append(rows.csvRow(i, counts[i]));
      csv.append(hasReasons ? "," : "").append(CsvHitWriter.END_OF_ROW);
    }
    for (RefusedEntry refused : listedLeftOut()) {
      csv.append(rows.csvRow(refused.entry(), "")).append(',');
      CsvHitWriter.cell(csv, refused.message()).append(CsvHitWriter.END_OF_ROW);
    }
    return csv.toString();
  }

  private long[] counts() {
    return places == null ? byPattern : places.counts();
  }

  private int[] listedPatterns() {
    return (places == null ? IntStream.range(0, byPattern.length) : IntStream.of(places.rows()))
        .filter(i -> request.keepsId(query.patternId(i)))
        .toArray();
  }

  private List<RefusedEntry> listedLeftOut() {
    return request.leftOut().orElse(List.of()).stream()
        .filter(refused -> request.keepsId(refused.entry().id()))
        .toList();
  }

  private List<Spelling> commonest() {
    return spellings.values().stream()
        .sorted(
            Comparator.<Spelling>comparingLong(spelling -> -spelling.count)
                .thenComparingInt(spelling -> Ranking.of(spelling.closest))
                .thenComparing(spelling -> spelling.closest.text()))
        .limit(MAX_LISTED_SPELLINGS)
        .toList();
  }
}
