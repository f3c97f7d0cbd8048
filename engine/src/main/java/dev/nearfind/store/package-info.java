/** Reads an index: its commits, segments, blocks and catalog. */
@NullMarked
package dev.nearfind.store;

import org.jspecify.annotations.NullMarked;
