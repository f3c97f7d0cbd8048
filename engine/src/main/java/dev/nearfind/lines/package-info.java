/** Cuts the matching lines, and their context lines, out of passages. */
@NullMarked
package dev.nearfind.lines;

import org.jspecify.annotations.NullMarked;
