/** Writes the generated files of the archive: the manual, completion and third-party notices. */
@NullMarked
package dev.nearfind.dist;

import org.jspecify.annotations.NullMarked;
