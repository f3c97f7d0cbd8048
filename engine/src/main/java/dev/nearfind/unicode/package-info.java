/** Which characters count as equal, and which belong to words. */
@NullMarked
package dev.nearfind.unicode;

import org.jspecify.annotations.NullMarked;
