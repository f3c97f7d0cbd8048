/** The {@code serve} command, and the server that it assembles from the packages below. */
@NullMarked
package dev.nearfind.cli.serve;

import org.jspecify.annotations.NullMarked;
