/**
 * Text as the engine holds it: UTF-8 bytes, positions in them, and folding. Not part of the API.
 */
@NullMarked
package dev.nearfind.text;

import org.jspecify.annotations.NullMarked;
