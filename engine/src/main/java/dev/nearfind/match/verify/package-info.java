/**
 * Decides what matches in a window of text: plans a query, splits its patterns into pieces, finds
 * the pieces, and counts errors around them. Every kind of search goes through here.
 */
@NullMarked
package dev.nearfind.match.verify;

import org.jspecify.annotations.NullMarked;
