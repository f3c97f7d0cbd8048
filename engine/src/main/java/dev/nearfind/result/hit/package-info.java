/** The objects that implement the public {@code Hit}, {@code Line} and {@code Match}. */
@NullMarked
package dev.nearfind.result.hit;

import org.jspecify.annotations.NullMarked;
