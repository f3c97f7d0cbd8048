/** The index format, and reading it. {@code docs/index-format.md} describes the format. */
@NullMarked
package dev.nearfind.store;

import org.jspecify.annotations.NullMarked;
