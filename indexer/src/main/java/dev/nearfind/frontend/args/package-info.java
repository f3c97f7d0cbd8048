/**
 * Declares, parses and describes command lines, for the nearfind command and for Spark's. Every
 * search loads it, so it uses no reflection, lambdas or streams.
 */
@NullMarked
package dev.nearfind.frontend.args;

import org.jspecify.annotations.NullMarked;
