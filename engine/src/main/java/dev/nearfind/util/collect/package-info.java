/** Collections of primitives and byte strings, which stay small with millions of entries. */
@NullMarked
package dev.nearfind.util.collect;

import org.jspecify.annotations.NullMarked;
