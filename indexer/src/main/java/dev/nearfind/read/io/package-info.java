/** Buffering, lookahead and spooling of input, and the reporting of what goes wrong with it. */
@NullMarked
package dev.nearfind.read.io;

import org.jspecify.annotations.NullMarked;
