/** EPUB books. */
@NullMarked
package dev.nearfind.office.epub;

import org.jspecify.annotations.NullMarked;
