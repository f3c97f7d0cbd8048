/**
 * What to look for, and what was found. Run a {@link dev.nearfind.Query} with {@code
 * dev.nearfind.search.Finder} on any text, or with {@code dev.nearfind.search.Searcher} on an
 * index.
 */
@NullMarked
package dev.nearfind;

import org.jspecify.annotations.NullMarked;
