/** How a command line names files and the index, and what it says about them. */
@NullMarked
package dev.nearfind.cli.files;

import org.jspecify.annotations.NullMarked;
