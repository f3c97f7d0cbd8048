/** The interface through which readers hand text to a scan or to an index. */
@NullMarked
package dev.nearfind.text.sink;

import org.jspecify.annotations.NullMarked;
