/** A request turned into a search that can be paged through or counted. */
@NullMarked
package dev.nearfind.cli.serve.query;

import org.jspecify.annotations.NullMarked;
