/** The forms in which results are printed. */
@NullMarked
package dev.nearfind.cli.output;

import org.jspecify.annotations.NullMarked;
