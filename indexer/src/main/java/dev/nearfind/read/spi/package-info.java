/** The interface between the indexer and the readers that extract text from a format. */
@NullMarked
package dev.nearfind.read.spi;

import org.jspecify.annotations.NullMarked;
