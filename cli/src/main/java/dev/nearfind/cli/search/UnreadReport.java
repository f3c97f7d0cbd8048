package dev.nearfind.cli.search;

import dev.nearfind.UnreadDocument;
import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.cli.console.HumanUnits;
import dev.nearfind.cli.console.ProcessContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Counts, by reason, the documents that were not fully read or were searched as source, and prints
 * a summary after the results.
 */
final class UnreadReport {
  /** The documents with one reason. */
  private static final class Group {
    long count;
    UnreadDocument latest;

    Group(UnreadDocument first) {
      count = 1;
      latest = first;
    }
  }

  private final ProcessContext process;
  private final List<Path> paths;
  private final RereadCommand reread;
  private final Map<Reason, Group> groups = new EnumMap<>(Reason.class);
  private final Set<String> pathNames = new HashSet<>();

  /** The unread documents that the user named, and that have not had a line of their own. */
  private final List<UnreadDocument> named = new ArrayList<>();

  /** Starts a report on a search of some paths. */
  UnreadReport(ProcessContext process, List<Path> paths, RereadCommand reread) {
    this.process = process;
    this.paths = paths;
    this.reread = reread;
  }

  /**
   * Counts a document. Repeats that follow one another count once.
   *
   * @param printed whether it has had a line of its own
   */
  void add(UnreadDocument unread, boolean printed) {
    Group group = groups.get(unread.reason());
    if (group == null) {
      groups.put(unread.reason(), new Group(unread));
    } else if (group.latest.document().equals(unread.document())) {
      return;
    } else {
      group.count++;
      group.latest = unread;
    }
    reread.add(unread);
    if (!printed && unread.reason() != Reason.NOT_EXTRACTED && isNamed(unread.document())) {
      named.add(unread);
    }
  }

  private boolean isNamed(String document) {
    if (pathNames.isEmpty()) {
      paths.forEach(path -> pathNames.add(process.folder().shown(path)));
    }
    return pathNames.contains(document);
  }

  /** Prints nothing if every document was read. */
  void print() {
    for (UnreadDocument unread : named) {
      Group group = groups.get(unread.reason());
      if (group != null && group.count > 1) { // Otherwise the closing line names it.
        process.printMessage(unread.toString());
      }
    }
    Group asSource = groups.get(Reason.NOT_EXTRACTED);
    if (asSource != null) {
      String advice =
          reread.cures(Reason.NOT_EXTRACTED) ? "; to decode such files, run: " + reread.text() : "";
      process.printMessage("searched as source: " + describe(asSource) + advice);
    }
    StringJoiner counts = new StringJoiner(", ");
    for (Group group : groups.values()) {
      if (group != asSource) {
        counts.add(describe(group));
      }
    }
    if (counts.length() > 0) {
      process.printMessage("not searched: " + counts + "; --explain lists them" + advice());
    }
  }

  private String advice() {
    StringJoiner what = new StringJoiner(" and ");
    if (reread.cures(Reason.SCANNED)) {
      what.add("scans");
    }
    if (reread.cures(Reason.HIDDEN_MAIL)) {
      what.add("hidden mail");
    }
    if (reread.cures(Reason.NEEDS_UPDATE)) {
      what.add("what was skipped");
    }
    return what.length() == 0 ? "" : "; to read " + what + ", run: " + reread.text();
  }

  /** Returns the count and the reason, and the document's name if there is only one. */
  private static String describe(Group group) {
    UnreadDocument unread = group.latest;
    String documents = HumanUnits.of(group.count, "document");
    String counted =
        switch (unread.reason()) {
          case SCANNED -> documents + " with scanned pages";
          case PASSWORD -> documents + " protected by a password";
          case UNSUPPORTED_FORMAT -> documents + " in a format that cannot be read";
          case UNREADABLE -> documents + " damaged or unreadable";
          case NO_TEXT -> HumanUnits.of(group.count, "named path") + " with no text";
          case NEEDS_UPDATE -> documents + " that an earlier release skipped";
          case NOT_EXTRACTED -> documents + " of mail, RTF or wrapped sequences";
          case HIDDEN_MAIL -> HumanUnits.of(group.count, "hidden folder") + " of a Maildir";
        };
    if (group.count > 1) {
      return counted;
    }
    return counted + " (" + (unread.reason() == Reason.NO_TEXT ? unread : unread.document()) + ")";
  }
}
