/** What all commands share: options, help, refusals and the place of the index. */
@NullMarked
package dev.nearfind.cli.command;

import org.jspecify.annotations.NullMarked;
