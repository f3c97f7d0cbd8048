/** The JVM that runs a search: whether it suits the work, and how it opens an index. */
@NullMarked
package dev.nearfind.cli.host;

import org.jspecify.annotations.NullMarked;
