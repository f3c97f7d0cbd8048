/** The commands that keep an index: index, remove, status and check. */
@NullMarked
package dev.nearfind.cli.index;

import org.jspecify.annotations.NullMarked;
