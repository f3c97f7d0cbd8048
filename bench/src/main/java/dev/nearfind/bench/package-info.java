/** Measures nearfind beside its peers. {@code docs/performance.md} explains the method. */
@NullMarked
package dev.nearfind.bench;

import org.jspecify.annotations.NullMarked;
