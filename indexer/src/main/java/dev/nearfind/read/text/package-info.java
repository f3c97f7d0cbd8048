/** Decodes bytes into normalised UTF-8. */
@NullMarked
package dev.nearfind.read.text;

import org.jspecify.annotations.NullMarked;
