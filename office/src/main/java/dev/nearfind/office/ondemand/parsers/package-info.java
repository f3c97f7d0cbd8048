/**
 * The parsers that use Tika, java-libpst, jwarc, Bouncy Castle and the binary workbook reader of
 * POI. Other packages must not refer to this one, since it may have a class loader of its own.
 */
@NullMarked
package dev.nearfind.office.ondemand.parsers;

import org.jspecify.annotations.NullMarked;
