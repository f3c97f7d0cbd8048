/**
 * The whole index format: what is stored in Lucene, how each value is encoded, and how older
 * versions are read. {@code docs/index-format.md} describes it.
 */
@NullMarked
package dev.nearfind.store.format;

import org.jspecify.annotations.NullMarked;
