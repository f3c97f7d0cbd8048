/**
 * Names of people and organisations, which are sought word by word and given a score. The rules are
 * in {@code docs/names.md}.
 */
@NullMarked
package dev.nearfind.match.pattern.name;

import org.jspecify.annotations.NullMarked;
