/** Gets the text out of PDF, Word, Excel and OpenDocument files. */
@NullMarked
package dev.nearfind.office;

import org.jspecify.annotations.NullMarked;
