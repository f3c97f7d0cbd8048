package dev.nearfind.match.pattern.regex;

import static java.util.Objects.requireNonNull;

import dev.nearfind.match.cost.Costs;
import dev.nearfind.match.cost.Tuning;
import dev.nearfind.match.exact.ExactMatcher;
import dev.nearfind.match.exact.MatcherPlanner;
import dev.nearfind.match.pattern.regex.factor.ClassRunScanner;
import dev.nearfind.match.pattern.regex.factor.Factor;
import dev.nearfind.match.pattern.regex.factor.Needles;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.Utf8;
import dev.nearfind.util.collect.ByteStringSet;
import dev.nearfind.util.collect.IntList;
import dev.nearfind.util.collect.PackedByteStrings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses for each of some expressions how the places are found where it may match: by its needles,
 * by a run of its classes, or by a DFA that reads all the text. Immutable.
 */
final class ScannerChoice {
  /** Needles with fewer hits for each byte than this cost next to nothing. */
  private static final double RARE = 1.0 / 2048;

  /** A shorter needle is often common whatever its letters, as "AT" is in source code. */
  private static final int MIN_RARE_BYTES = 3;

  /** With more hits than this, checking them costs more than the DFA would. */
  private static final double TOO_COMMON = Costs.Expressions.DFA_BYTE / Costs.Expressions.HIT;

  /** So few expressions can each have a pass of their own. */
  private static final int MAX_OWN_PASSES = 4;

  private static final int NEEDLES_SHOWN = 5;

  private final RegexTargets targets;
  private final ByteStringSet needles = new ByteStringSet();

  // The targets of each needle, as a linked list: its first link, and each link's target and next.
  private final IntList firstLinks = new IntList();
  private final IntList linkTargets = new IntList();
  private final IntList nextLinks = new IntList();
  private int targetsByNeedles;
  private final MatcherPlanner matchers;

  final ExactMatcher matcher;
  final IntList targetsByRun = new IntList();
  final List<ClassRunScanner> runScanners = new ArrayList<>();
  final IntList targetsByDfa = new IntList();

  ScannerChoice(RegexTargets targets, int[] members, Tuning tuning) {
    this.targets = targets;
    IntList rest = new IntList();
    Map<Integer, Needles> rare = new LinkedHashMap<>();
    for (int target : members) {
      Needles own = Needles.of(targets.factors(target), targets.maxErrors(target));
      if (own != null && takesAtOnce(own, target, members.length, tuning)) {
        rare.put(target, own);
      } else {
        rest.add(target);
      }
    }
    // If one shared DFA reads everything anyway, further members cost less than a second pass.
    boolean joinsDfa =
        rest.size() > MAX_OWN_PASSES
            && members.length <= SharedDfas.MAX_MEMBERS
            && tuning.scanner() == Tuning.Scanner.CHEAPEST;
    for (Map.Entry<Integer, Needles> own : rare.entrySet()) {
      if (joinsDfa && targets.maxErrors(own.getKey()) == 0) {
        rest.add(own.getKey());
      } else {
        addNeedles(own.getKey(), own.getValue());
      }
    }
    for (int i = 0; i < rest.size(); i++) {
      choose(rest.get(i), rest.size() <= MAX_OWN_PASSES, tuning);
    }
    PackedByteStrings strings = needles.strings();
    matchers =
        new MatcherPlanner(
            strings, IntList.upTo(strings.size()), targets.query().algorithm(), tuning.vectors());
    matcher = matchers.matcher();
  }

  private boolean takesAtOnce(Needles own, int target, int members, Tuning tuning) {
    if (tuning.scanner() != Tuning.Scanner.CHEAPEST) {
      return tuning.scanner() == Tuning.Scanner.EXACT_MATCHERS;
    }
    boolean sharesPass =
        members > MAX_OWN_PASSES
            || own.strings().size() <= Costs.Seeds.maxPrefiltered(tuning.vectors());
    // Several expressions with errors would give a shared DFA too many states.
    return targets.maxErrors(target) > 0
        ? own.rate() < TOO_COMMON
        : own.rate() < RARE && sharesPass && own.shortest() >= MIN_RARE_BYTES;
  }

  private void choose(int target, boolean ownPass, Tuning tuning) {
    if (ownPass
        && tuning.scanner() != Tuning.Scanner.WHOLE_TEXT
        && targets.maxErrors(target) == 0) {
      List<Factor> factors = targets.factors(target);
      Needles own = Needles.of(factors, 0);
      ClassRunScanner scanner = tuning.vectors() ? ClassRunScanner.of(factors) : null;
      boolean usable = own != null && own.rate() < TOO_COMMON;
      if (scanner != null
          && (scanner.isAscii() || !usable || requireNonNull(own).strings().size() > 1)) {
        targetsByRun.add(target);
        runScanners.add(scanner);
        return;
      }
      if (own != null && usable) {
        addNeedles(target, own);
        return;
      }
    }
    targetsByDfa.add(target);
  }

  private void addNeedles(int target, Needles own) {
    targetsByNeedles++;
    for (byte[] string : own.strings()) {
      int needle = needles.add(string, 0, string.length);
      if (needle == firstLinks.size()) {
        firstLinks.add(-1);
      }
      int first = firstLinks.get(needle);
      if (first < 0 || linkTargets.get(first) != target) {
        firstLinks.set(needle, linkTargets.size());
        linkTargets.add(target);
        nextLinks.add(first);
      }
    }
  }

  boolean hasNeedles() {
    return targetsByNeedles > 0;
  }

  /** Reports a hit of a needle for each target that has it. */
  void reportHit(int needle, int start, ClassRunScanner.Sink sink) {
    for (int link = firstLinks.get(needle); link >= 0; link = nextLinks.get(link)) {
      sink.addHit(linkTargets.get(link), start, start + 1);
    }
  }

  String explain() {
    List<String> lines = new ArrayList<>();
    if (hasNeedles()) {
      PackedByteStrings strings = needles.strings();
      List<String> shown = new ArrayList<>();
      for (int i = 0; i < Math.min(strings.size(), NEEDLES_SHOWN); i++) {
        shown.add(
            MessageQuoting.of(Utf8.decode(strings.bytes(), strings.start(i), strings.end(i))));
      }
      String more = strings.size() > NEEDLES_SHOWN ? ", ..." : "";
      lines.add(
          "expressions sought by their strings: "
              + targetsByNeedles
              + ": "
              + String.join(", ", shown)
              + more);
      lines.add("exact matchers: " + String.join("; ", matchers.describe()));
    }
    if (targetsByRun.size() > 0) {
      lines.add("expressions sought by a run of classes: " + targetsByRun.size());
    }
    if (targetsByDfa.size() > 0) {
      lines.add("expressions sought by an automaton that reads everything: " + targetsByDfa.size());
    }
    return String.join("\n", lines);
  }
}
