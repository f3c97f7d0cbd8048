/** Which files are read, how they are read, and what there is to say about them. */
@NullMarked
package dev.nearfind.files;

import org.jspecify.annotations.NullMarked;
