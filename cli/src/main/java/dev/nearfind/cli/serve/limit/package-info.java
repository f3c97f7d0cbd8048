/** The limits on how many queries run at once, and for how long. */
@NullMarked
package dev.nearfind.cli.serve.limit;

import org.jspecify.annotations.NullMarked;
