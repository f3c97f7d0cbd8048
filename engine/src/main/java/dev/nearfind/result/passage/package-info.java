/**
 * Ranges of text with their matches, which a search or scan hands to the stages that make results.
 */
@NullMarked
package dev.nearfind.result.passage;

import org.jspecify.annotations.NullMarked;
