/** The index as the server sees it: its latest commit, and updates when files change. */
@NullMarked
package dev.nearfind.cli.serve.index;

import org.jspecify.annotations.NullMarked;
