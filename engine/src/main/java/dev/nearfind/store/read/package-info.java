/** Reads an index: its commits, segments, blocks and catalog. */
@NullMarked
package dev.nearfind.store.read;

import org.jspecify.annotations.NullMarked;
