/** Globs in the syntax of {@code .gitignore}, as ripgrep extends it. */
@NullMarked
package dev.nearfind.glob;

import org.jspecify.annotations.NullMarked;
