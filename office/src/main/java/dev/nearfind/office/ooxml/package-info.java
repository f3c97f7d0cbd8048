/** Office Open XML: the formats of Word, Excel and PowerPoint since 2007. */
@NullMarked
package dev.nearfind.office.ooxml;

import org.jspecify.annotations.NullMarked;
