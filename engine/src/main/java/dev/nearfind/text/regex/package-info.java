/** The syntax of regular expressions: reads one into a tree, or says where it is wrong. */
@NullMarked
package dev.nearfind.text.regex;

import org.jspecify.annotations.NullMarked;
