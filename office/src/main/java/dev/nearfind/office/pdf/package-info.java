/** PDF files, read with PDFBox. */
@NullMarked
package dev.nearfind.office.pdf;

import org.jspecify.annotations.NullMarked;
