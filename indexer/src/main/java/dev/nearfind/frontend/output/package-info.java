/** What the command, the server and Spark share in writing results. */
@NullMarked
package dev.nearfind.frontend.output;

import org.jspecify.annotations.NullMarked;
