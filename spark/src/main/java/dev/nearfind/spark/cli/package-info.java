/** The commands that {@code spark-submit} runs. */
@NullMarked
package dev.nearfind.spark.cli;

import org.jspecify.annotations.NullMarked;
