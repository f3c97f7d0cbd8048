/** The strings that are sought for literal patterns. */
@NullMarked
package dev.nearfind.match.pattern.literal.targets;

import org.jspecify.annotations.NullMarked;
