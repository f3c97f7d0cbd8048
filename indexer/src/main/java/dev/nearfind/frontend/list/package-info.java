/** Reads a list for a user to look over, before it becomes a query. */
@NullMarked
package dev.nearfind.frontend.list;

import org.jspecify.annotations.NullMarked;
