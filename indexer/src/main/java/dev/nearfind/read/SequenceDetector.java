package dev.nearfind.read;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells FASTA and FASTQ under any name from other text that starts with {@code >} or {@code @},
 * such as a quoted reply or a batch file.
 */
final class SequenceDetector {
  private static final String NUCLEOTIDES = "ACGTUNacgtun";
  private static final double MIN_NUCLEOTIDE_SHARE = 0.9;
  private static final int MIN_RESIDUES = 10;

  /** Letters in lower case are taken for a protein only on a line longer than any word. */
  private static final int MIN_MIXED_CASE_LINE = 30;

  private int residues;
  private int nucleotides;
  private int longestLine;
  private boolean hasLowerCase;
  private boolean hasSpaces;

  private SequenceDetector() {}

  /** Examines up to {@code sampleChars} of the start of a text. Returns null if it is neither. */
  static @Nullable ExtractableFormat detect(String start, int sampleChars) {
    List<String> lines = start.substring(0, Math.min(start.length(), sampleChars)).lines().toList();
    boolean fastq = start.startsWith("@");
    SequenceDetector counts = new SequenceDetector();
    boolean sawHeader = false;
    boolean sawQualities = false;
    boolean wrapped = false;
    int linesOfSequence = 0;
    for (String line : lines) {
      if (fastq && line.startsWith("+")) {
        sawQualities = true;
        break;
      } else if (fastq ? !sawHeader : line.startsWith(">")) {
        sawHeader = true;
        linesOfSequence = 0;
      } else if (!line.isBlank() && !line.startsWith(";")) {
        if (!sawHeader || !counts.add(line.strip())) {
          return null;
        }
        wrapped |= ++linesOfSequence > 1;
      }
    }
    if (!counts.areResidues() || (fastq && !sawQualities && start.length() < sampleChars)) {
      return null;
    }
    return wrapped ? ExtractableFormat.WRAPPED_SEQUENCES : ExtractableFormat.SEQUENCES;
  }

  /** Counts the characters of a line, and returns false if one cannot be part of a sequence. */
  private boolean add(String line) {
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      boolean lowerCase = c >= 'a' && c <= 'z';
      if (c == ' ') {
        hasSpaces = true;
      } else if (lowerCase || (c >= 'A' && c <= 'Z') || "-.*?~".indexOf(c) >= 0) {
        residues += Character.isLetter(c) ? 1 : 0;
        nucleotides += NUCLEOTIDES.indexOf(c) >= 0 ? 1 : 0;
        hasLowerCase |= lowerCase;
      } else {
        return false;
      }
    }
    longestLine = Math.max(longestLine, line.length());
    return true;
  }

  private boolean areResidues() {
    boolean protein =
        !hasSpaces && longestLine >= (hasLowerCase ? MIN_MIXED_CASE_LINE : MIN_RESIDUES);
    return residues >= MIN_RESIDUES && (protein || nucleotides >= MIN_NUCLEOTIDE_SHARE * residues);
  }
}
