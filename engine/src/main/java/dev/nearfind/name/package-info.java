/** The names of files and documents. */
@NullMarked
package dev.nearfind.name;

import org.jspecify.annotations.NullMarked;
