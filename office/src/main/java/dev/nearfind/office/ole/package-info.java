/** The binary formats of Microsoft Office and Outlook, read with Apache POI. */
@NullMarked
package dev.nearfind.office.ole;

import org.jspecify.annotations.NullMarked;
