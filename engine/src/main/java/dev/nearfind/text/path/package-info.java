/** The names of files and documents. */
@NullMarked
package dev.nearfind.text.path;

import org.jspecify.annotations.NullMarked;
