/** The commands search and scan. */
@NullMarked
package dev.nearfind.cli.search;

import org.jspecify.annotations.NullMarked;
