/** The standard streams: buffered results, one-line messages and the progress bar. */
@NullMarked
package dev.nearfind.cli.console;

import org.jspecify.annotations.NullMarked;
