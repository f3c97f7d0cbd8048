/** Keeps an index up to date with files, and searches files that have none. */
@NullMarked
package dev.nearfind.index;

import org.jspecify.annotations.NullMarked;
