/** How a command fails: its message and its exit status. */
@NullMarked
package dev.nearfind.cli.error;

import org.jspecify.annotations.NullMarked;
