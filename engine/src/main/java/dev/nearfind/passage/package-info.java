/** Verified stretches of text with their matches, on their way from a search to its results. */
@NullMarked
package dev.nearfind.passage;

import org.jspecify.annotations.NullMarked;
