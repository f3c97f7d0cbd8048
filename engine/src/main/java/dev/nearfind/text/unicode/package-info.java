/** Which characters count as equal, and which belong to words. */
@NullMarked
package dev.nearfind.text.unicode;

import org.jspecify.annotations.NullMarked;
