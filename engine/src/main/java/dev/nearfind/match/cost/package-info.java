/**
 * The estimates by which plans are compared. They change the speed of a search, never its results.
 */
@NullMarked
package dev.nearfind.match.cost;

import org.jspecify.annotations.NullMarked;
