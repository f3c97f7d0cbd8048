/** Asks the index which blocks could hold a match. It may nominate too many, and never too few. */
@NullMarked
package dev.nearfind.store.filter;

import org.jspecify.annotations.NullMarked;
