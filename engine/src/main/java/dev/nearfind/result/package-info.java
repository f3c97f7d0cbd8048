/**
 * Turns verified passages into what the user takes: chooses among their matches, and makes hits,
 * lines and counts of them. Searches of an index and scans share all of it.
 */
@NullMarked
package dev.nearfind.result;

import org.jspecify.annotations.NullMarked;
