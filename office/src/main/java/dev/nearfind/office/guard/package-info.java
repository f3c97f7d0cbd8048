/** Keeps a parser that hangs from holding up the other documents. */
@NullMarked
package dev.nearfind.office.guard;

import org.jspecify.annotations.NullMarked;
