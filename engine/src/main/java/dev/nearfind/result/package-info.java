/**
 * The last stage of every search and scan: delivers hits, lines and counts as the caller asks for
 * them.
 */
@NullMarked
package dev.nearfind.result;

import org.jspecify.annotations.NullMarked;
