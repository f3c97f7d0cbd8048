/** What every match of a regular expression holds, for the exact matchers and for an index. */
@NullMarked
package dev.nearfind.match.pattern.regex.factor;

import org.jspecify.annotations.NullMarked;
