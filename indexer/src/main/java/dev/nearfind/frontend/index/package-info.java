/** What the command and the server ask about an index, beyond the public API. */
@NullMarked
package dev.nearfind.frontend.index;

import org.jspecify.annotations.NullMarked;
