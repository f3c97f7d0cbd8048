/** Finds the seeds of matches, which are pieces of a target, and turns most false ones away. */
@NullMarked
package dev.nearfind.match.pattern.literal.seed;

import org.jspecify.annotations.NullMarked;
