/** OpenDocument files, and those of OpenOffice 1. */
@NullMarked
package dev.nearfind.office.odf;

import org.jspecify.annotations.NullMarked;
