/** Regular expressions: finds the regions that may match, and chooses the matches in them. */
@NullMarked
package dev.nearfind.match.pattern.regex;

import org.jspecify.annotations.NullMarked;
