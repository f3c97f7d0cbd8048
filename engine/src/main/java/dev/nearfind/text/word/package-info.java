/** Splits text into the words that an index stores and that names are compared with. */
@NullMarked
package dev.nearfind.text.word;

import org.jspecify.annotations.NullMarked;
