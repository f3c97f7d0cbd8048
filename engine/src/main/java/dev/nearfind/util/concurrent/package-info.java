/** The executor and the queue with which a search uses several threads. */
@NullMarked
package dev.nearfind.util.concurrent;

import org.jspecify.annotations.NullMarked;
