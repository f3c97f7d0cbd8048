/** Counts the errors between a pattern and text: bit-parallel edit distance, and alignment. */
@NullMarked
package dev.nearfind.match.edit;

import org.jspecify.annotations.NullMarked;
