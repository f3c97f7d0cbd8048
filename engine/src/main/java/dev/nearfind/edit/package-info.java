/** Counts the errors between a pattern and text: bit-parallel edit distance, and alignment. */
@NullMarked
package dev.nearfind.edit;

import org.jspecify.annotations.NullMarked;
