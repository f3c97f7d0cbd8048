/** The interface that every subcommand implements. */
@NullMarked
package dev.nearfind.cli.command;

import org.jspecify.annotations.NullMarked;
