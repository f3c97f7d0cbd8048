/**
 * The table of query options, from which the command line, its help, the HTTP fields and Spark's
 * options follow. Every search loads it, so it uses no reflection, lambdas or streams.
 */
@NullMarked
package dev.nearfind.option;

import org.jspecify.annotations.NullMarked;
