/**
 * The resident JVM that runs {@code search} and {@code scan} for the launcher, and the command that
 * controls it. It needs Linux, where /proc shows who the caller is and what it can see.
 */
@NullMarked
package dev.nearfind.cli.daemon;

import org.jspecify.annotations.NullMarked;
