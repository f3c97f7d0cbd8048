/**
 * Runs queries: {@link dev.nearfind.search.Finder} on any text, {@link
 * dev.nearfind.search.Searcher} on an index.
 */
@NullMarked
package dev.nearfind.search;

import org.jspecify.annotations.NullMarked;
