package dev.nearfind.read.archive;

import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.io.StreamOpener;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the readers of zip and tar share: it names the members, counts them and hands them on. */
public final class ArchiveMemberHandler {
  /** Reads one member, and reports its faults. It throws only if the archive must be given up. */
  public interface Visitor {
    void visit(
        String name, InputStream content, @Nullable StreamOpener origin, NoticeReporter report)
        throws IOException;
  }

  final NoticeReporter report;
  final ExpansionLimit expansion;
  final @Nullable Charset encoding;
  private final Visitor visitor;
  private final Map<String, Integer> uses = new HashMap<>();

  /** Names that are not UTF-8 are in {@code encoding}, which is guessed if it is null. */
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

  /** Returns the report for the next member. A name that comes again gets a number. */
  NoticeReporter name(String stored) {
    int start = 0;
    while (stored.startsWith("/", start) || stored.startsWith("./", start)) {
      start++;
    }
    String name = stored.substring(start);
    int use = uses.merge(name, 1, Integer::sum);
    return use == 1 ? report.member(name) : name(name + ";" + use);
  }

  /** Reads a member that is already unpacked and counted. */
  public void read(String name, StreamOpener content) throws IOException {
    try (InputStream in = content.open()) {
      visitor.visit(name, in, content, name(name));
    }
  }

  void visit(String name, InputStream content, @Nullable StreamOpener origin, NoticeReporter member)
      throws IOException {
    StreamOpener counted = origin == null ? null : () -> expansion.afresh().count(origin.open());
    visitor.visit(name, content, counted, member);
  }
}
