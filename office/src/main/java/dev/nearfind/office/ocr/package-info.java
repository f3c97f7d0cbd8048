/** Optical character recognition, with the installed Tesseract. */
@NullMarked
package dev.nearfind.office.ocr;

import org.jspecify.annotations.NullMarked;
