/** The strings that a search looks for, derived from the patterns of a query. */
@NullMarked
package dev.nearfind.match.pattern;

import org.jspecify.annotations.NullMarked;
