/** The form in which a query compares text: as it is, with case or accents folded, or loose. */
@NullMarked
package dev.nearfind.match.form;

import org.jspecify.annotations.NullMarked;
