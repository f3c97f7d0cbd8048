/** Counts matches by the entries of a list. */
@NullMarked
package dev.nearfind.result.tally;

import org.jspecify.annotations.NullMarked;
