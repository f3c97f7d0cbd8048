/** Builds a query from a command line, for the nearfind command and for Spark's. */
@NullMarked
package dev.nearfind.frontend.query;

import org.jspecify.annotations.NullMarked;
