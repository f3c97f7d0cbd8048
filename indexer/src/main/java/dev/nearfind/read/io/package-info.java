/** Streams of bytes that can be looked ahead in, kept and accounted for. */
@NullMarked
package dev.nearfind.read.io;

import org.jspecify.annotations.NullMarked;
