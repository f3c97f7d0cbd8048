package dev.nearfind.read.archive;

import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.StreamOpener;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The part of reading that all archive formats share: gives each member a unique name, and passes
 * it to a visitor.
 */
public final class ArchiveMemberHandler {
  /**
   * Reads one member and reports its errors. It throws only if the whole archive must be abandoned.
   */
  public interface Visitor {
    void visit(
        String name, InputStream content, @Nullable StreamOpener origin, NoticeReporter report)
        throws IOException;
  }

  final NoticeReporter report;
  final ExpansionLimit expansion;
  final @Nullable Charset encoding;
  private final Visitor visitor;
  private final Map<String, Integer> nameCounts = new HashMap<>();

  /**
   * Member names that are not UTF-8 are decoded with {@code encoding}, or with a guess if that is
   * null.
   */
  public ArchiveMemberHandler(
      NoticeReporter report,
      ExpansionLimit expansion,
      @Nullable Charset encoding,
      Visitor visitor) {
    this.report = report;
    this.expansion = expansion;
    this.encoding = encoding;
    this.visitor = visitor;
  }

  /**
   * Returns the reporter for the next member. A name that was used before gets {@code ;2}, {@code
   * ;3} and so on.
   */
  public NoticeReporter name(String stored) {
    int start = 0;
    while (stored.startsWith("/", start) || stored.startsWith("./", start)) {
      start++;
    }
    String name = stored.substring(start);
    int occurrence = nameCounts.merge(name, 1, Integer::sum);
    return occurrence == 1 ? report.member(name) : name(name + ";" + occurrence);
  }

  void visit(String name, InputStream content, @Nullable StreamOpener origin, NoticeReporter member)
      throws IOException {
    StreamOpener counted = origin == null ? null : () -> expansion.afresh().count(origin.open());
    visitor.visit(name, content, counted, member);
  }
}
