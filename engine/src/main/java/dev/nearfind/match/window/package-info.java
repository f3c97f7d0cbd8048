/**
 * What verifying any kind of pattern needs: windows of text, the matches in them, and counts of
 * work.
 */
@NullMarked
package dev.nearfind.match.window;

import org.jspecify.annotations.NullMarked;
