/** Extracts what a reader sees from formats that are text themselves: mail, HTML, RTF and ALTO. */
@NullMarked
package dev.nearfind.office.extract;

import org.jspecify.annotations.NullMarked;
