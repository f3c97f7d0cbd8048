/**
 * Compares one word of a name with one word of a text, and finds the words of a list that fit a
 * word of a text.
 */
@NullMarked
package dev.nearfind.match.pattern.name.word;

import org.jspecify.annotations.NullMarked;
