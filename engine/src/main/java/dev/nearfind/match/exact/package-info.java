/** The exact matchers: the textbook algorithms and their tuned forms. They work on bytes. */
@NullMarked
package dev.nearfind.match.exact;

import org.jspecify.annotations.NullMarked;
