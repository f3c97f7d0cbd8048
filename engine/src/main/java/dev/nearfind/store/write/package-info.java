/** Writes the index: cuts text into blocks, inverts them in bulk, and hands segments to Lucene. */
@NullMarked
package dev.nearfind.store.write;

import org.jspecify.annotations.NullMarked;
