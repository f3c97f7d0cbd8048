package dev.nearfind.result;

import dev.nearfind.Match;
import dev.nearfind.text.IntList;
import dev.nearfind.text.TextBuffer;
import dev.nearfind.text.Utf8;
import dev.nearfind.verify.Effort;
import dev.nearfind.verify.Lookback;
import dev.nearfind.verify.Plan;
import dev.nearfind.verify.Spans;
import dev.nearfind.verify.Targets;
import dev.nearfind.verify.Verdict;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The matches in one text that is wholly in memory. Each is made when it is asked for. */
public final class MatchList extends AbstractList<Match> implements RandomAccess {
  private final Targets targets;
  private final Spans spans;
  private final @Nullable String string;
  private final TextBuffer texts = new TextBuffer();
  private final IntList textStarts = new IntList();
  private int copiedUntil;

  private MatchList(Plan plan, byte[] utf8, @Nullable String string) {
    this.string = string;
    targets = plan.targets();

    Spans found = verify(plan, utf8);
    Conditions conditions = new Conditions(targets);
    conditions.see(found);
    spans = conditions.areMet() ? found : new Spans();
    if (string != null && string.length() != utf8.length) {
      countInChars(utf8);
    }
  }

  /** Returns the matches in a string, at {@code char} indexes. */
  public static List<Match> of(Plan plan, String text) {
    return new MatchList(plan, Utf8.encode(text), text);
  }

  /** Returns the matches in an array, at byte indexes. */
  public static List<Match> of(Plan plan, byte[] utf8) {
    return new MatchList(plan, utf8, null);
  }

  private Spans verify(Plan plan, byte[] utf8) {
    Effort effort = new Effort(Optional.empty());
    Spans all = new Spans();
    Lookback lookback = Lookback.NOTHING_BEFORE;
    for (int from = 0, to; from < utf8.length; from = to) {
      to =
          Utf8.ceiling(
              utf8, from + Math.min(utf8.length - from, effort.windowBytes(plan)), utf8.length);
      Verdict verdict = plan.verify(plan.window(utf8, 0, from, to, utf8.length), lookback, effort);
      lookback = verdict.lookbackAfter(lookback);
      all.addAll(verdict.spans());
      if (string == null) {
        copyTexts(utf8, verdict.spans());
      }
    }
    return all;
  }

  /** The caller may change its array, so the list cannot lean on it. */
  private void copyTexts(byte[] utf8, Spans found) {
    for (int i = 0; i < found.size(); i++) {
      // What overlapping matches share is copied once.
      int from = Math.max(found.start(i), copiedUntil);
      textStarts.add(texts.length() - (from - found.start(i)));
      copiedUntil = Math.max(from, found.end(i));
      texts.append(utf8, from, copiedUntil);
    }
  }

  private void countInChars(byte[] utf8) {
    for (int i = 0, offset = 0, chars = 0; i < spans.size(); i++) {
      chars += Utf8.countChars(utf8, offset, spans.start(i));
      offset = spans.start(i);
      int end = chars + Utf8.countChars(utf8, offset, spans.end(i));
      spans.set(i, chars, end, spans.target(i), spans.errors(i));
    }
  }

  @Override
  public Match get(int i) {
    Objects.checkIndex(i, size());
    String text =
        string != null
            ? string.substring(spans.start(i), spans.end(i))
            : Utf8.decode(
                texts.bytes(),
                textStarts.get(i),
                textStarts.get(i) + spans.end(i) - spans.start(i));
    return new FoundMatch(
        targets, spans.target(i), spans.start(i), spans.end(i), text, spans.errors(i));
  }

  @Override
  public int size() {
    return spans.size();
  }
}
