/** Operations on UTF-8 bytes, the form in which the engine holds all text. */
@NullMarked
package dev.nearfind.text;

import org.jspecify.annotations.NullMarked;
