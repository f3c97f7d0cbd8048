package dev.nearfind.match.pattern.regex.automaton;

/**
 * What a query says about the spans that count, beside the expression itself.
 *
 * @param wholeWords whether no word character may stand just before or after a span
 * @param crossesLines whether a span may hold LF
 * @param allowsGaps whether an error may insert or delete a character, and not only replace one
 */
public record MatchRules(boolean wholeWords, boolean crossesLines, boolean allowsGaps) {}
