/** What the optional module for PDF and office files implements. */
@NullMarked
package dev.nearfind.read.spi;

import org.jspecify.annotations.NullMarked;
