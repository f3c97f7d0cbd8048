/** Says which of two matches is better. */
@NullMarked
package dev.nearfind.match.rank;

import org.jspecify.annotations.NullMarked;
