/** Turns a file or a stream into documents and records, by its format. */
@NullMarked
package dev.nearfind.read;

import org.jspecify.annotations.NullMarked;
