/** Builds a query from a command line. The nearfind command and Spark's share it. */
@NullMarked
package dev.nearfind.frontend;

import org.jspecify.annotations.NullMarked;
