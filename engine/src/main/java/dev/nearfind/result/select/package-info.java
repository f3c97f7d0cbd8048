/** Chooses which matches are reported: required and excluded patterns, limits, and the best N. */
@NullMarked
package dev.nearfind.result.select;

import org.jspecify.annotations.NullMarked;
