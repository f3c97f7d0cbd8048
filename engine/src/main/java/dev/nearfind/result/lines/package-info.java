/** Cuts the matching lines, and their context lines, out of passages. */
@NullMarked
package dev.nearfind.result.lines;

import org.jspecify.annotations.NullMarked;
