/** Reads the lists of {@code --list} into entries, with the readers that documents use. */
@NullMarked
package dev.nearfind.read.list;

import org.jspecify.annotations.NullMarked;
