/** The commands of the jar for {@code spark-submit}, and the reading of their input files. */
@NullMarked
package dev.nearfind.spark.cli;

import org.jspecify.annotations.NullMarked;
