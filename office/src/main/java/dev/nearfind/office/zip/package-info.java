/** Office files that are zip archives of XML parts. */
@NullMarked
package dev.nearfind.office.zip;

import org.jspecify.annotations.NullMarked;
