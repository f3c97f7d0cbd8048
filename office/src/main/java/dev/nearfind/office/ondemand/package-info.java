/** The way to the parsers whose libraries are opened only when a file needs one. */
@NullMarked
package dev.nearfind.office.ondemand;

import org.jspecify.annotations.NullMarked;
