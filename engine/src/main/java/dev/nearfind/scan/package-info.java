/** Searches text as it is read, with no index. */
@NullMarked
package dev.nearfind.scan;

import org.jspecify.annotations.NullMarked;
