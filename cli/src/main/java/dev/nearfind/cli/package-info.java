/** The entry points of the nearfind command. */
@NullMarked
package dev.nearfind.cli;

import org.jspecify.annotations.NullMarked;
