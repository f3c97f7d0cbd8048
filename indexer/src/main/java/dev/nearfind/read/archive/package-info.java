/** Unpacks compressed streams and archives as they are read. */
@NullMarked
package dev.nearfind.read.archive;

import org.jspecify.annotations.NullMarked;
