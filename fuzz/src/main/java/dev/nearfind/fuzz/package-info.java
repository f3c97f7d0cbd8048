/** Fuzz targets for the readers: whatever the bytes, no exception, hang or malformed text. */
@NullMarked
package dev.nearfind.fuzz;

import org.jspecify.annotations.NullMarked;
