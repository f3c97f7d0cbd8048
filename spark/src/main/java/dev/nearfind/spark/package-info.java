/** Scans a {@link Corpus}, and builds and searches a {@link ShardedIndex}, on Apache Spark. */
@NullMarked
package dev.nearfind.spark;

import org.jspecify.annotations.NullMarked;
