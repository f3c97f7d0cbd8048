/** Literal patterns: counts the errors around their seeds, and keeps one match for each place. */
@NullMarked
package dev.nearfind.match.pattern.literal;

import org.jspecify.annotations.NullMarked;
