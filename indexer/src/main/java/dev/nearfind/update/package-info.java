/** Brings an index into line with the files on disk. */
@NullMarked
package dev.nearfind.update;

import org.jspecify.annotations.NullMarked;
