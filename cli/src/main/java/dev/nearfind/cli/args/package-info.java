/** Declares and parses command lines. */
@NullMarked
package dev.nearfind.cli.args;

import org.jspecify.annotations.NullMarked;
