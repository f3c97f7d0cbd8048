/** How extracted text is laid out and how values are shown, whatever the format. */
@NullMarked
package dev.nearfind.office.layout;

import org.jspecify.annotations.NullMarked;
