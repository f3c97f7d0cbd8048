/** The HTTP API and the search page. */
@NullMarked
package dev.nearfind.cli.serve;

import org.jspecify.annotations.NullMarked;
