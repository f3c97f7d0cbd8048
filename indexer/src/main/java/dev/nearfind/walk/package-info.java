/** Lists the files below a path in order, and accounts for those that it leaves out. */
@NullMarked
package dev.nearfind.walk;

import org.jspecify.annotations.NullMarked;
