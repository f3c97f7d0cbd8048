/**
 * Searches a Lucene index of your own: {@link dev.nearfind.lucene.NearfindQuery} finds the
 * documents, and {@link dev.nearfind.lucene.GramField} makes that fast.
 */
@NullMarked
package dev.nearfind.lucene;

import org.jspecify.annotations.NullMarked;
