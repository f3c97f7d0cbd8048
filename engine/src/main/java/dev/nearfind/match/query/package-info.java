/** Compiles a query. This is the one place that chooses a kind of pattern. */
@NullMarked
package dev.nearfind.match.query;

import org.jspecify.annotations.NullMarked;
