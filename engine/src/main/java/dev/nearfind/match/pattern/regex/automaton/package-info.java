/** The automata of regular expressions: Thompson's NFA, and a lazy DFA that allows errors. */
@NullMarked
package dev.nearfind.match.pattern.regex.automaton;

import org.jspecify.annotations.NullMarked;
