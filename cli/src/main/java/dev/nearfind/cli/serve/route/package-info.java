/** One handler for each path of the HTTP API. */
@NullMarked
package dev.nearfind.cli.serve.route;

import org.jspecify.annotations.NullMarked;
