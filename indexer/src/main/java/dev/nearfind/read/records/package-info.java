/** Reads FASTA, FASTQ, JSON and CSV as records. */
@NullMarked
package dev.nearfind.read.records;

import org.jspecify.annotations.NullMarked;
