/** The index format: what is stored in Lucene, and how each value is encoded. */
@NullMarked
package dev.nearfind.format;

import org.jspecify.annotations.NullMarked;
