/**
 * The interface that every kind of pattern implements, {@link
 * dev.nearfind.match.pattern.CompiledPatterns}. Each kind has a package below this one.
 */
@NullMarked
package dev.nearfind.match.pattern;

import org.jspecify.annotations.NullMarked;
