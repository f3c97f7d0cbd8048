/** Updates an index from the files on disk. */
@NullMarked
package dev.nearfind.update;

import org.jspecify.annotations.NullMarked;
