package dev.nearfind.office.extract;

import dev.nearfind.files.Notice;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes all that a document or a message gives besides its text: members, hidden fields and
 * notices. Mail, HTML and RTF lie within each other, and share one of these.
 */
public final class DocumentParts {
  private final ExtractedTextSink into;
  private final NoticeReporter report;
  private final Map<String, Integer> unnamedCounts = new HashMap<>();
  private String memberPrefix = "";

  public DocumentParts(ExtractedTextSink into) {
    this.into = into;
    Set<String> given = new HashSet<>();
    Consumer<Notice> notices = into.report().notices();
    report =
        new NoticeReporter(
            into.report().document(),
            notice -> {
              if (given.add(notice.toString())) {
                notices.accept(notice);
              }
            });
  }

  /**
   * Starts the record of a message in a mailbox. The names of its members start with its number.
   */
  public void startMessage(long number) throws IOException {
    into.record(number, null);
    memberPrefix = number + "/";
    unnamedCounts.clear();
  }

  /** Returns a reporter that gives each notice once, however many messages cause it. */
  public NoticeReporter report() {
    return report;
  }

  public void member(String name, InputStream content, @Nullable Charset declared)
      throws IOException {
    into.member(memberPrefix + name, content, declared);
  }

  /** Returns a name for a member that has none, such as "attachment1" and then "attachment2". */
  public String nextName(String kind) {
    return kind + unnamedCounts.merge(kind, 1, Integer::sum);
  }

  public boolean wantsHidden() {
    return into.options().includesEverything();
  }

  public void hidden(HiddenField field, @Nullable String line) throws IOException {
    into.hidden(field, line);
  }
}
