package dev.nearfind.fuzz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The entry point for Jazzer. It runs the target that the property {@code nearfind.fuzz} names. */
public final class Fuzzer {
  /**
   * Each seed is written with this many choices, so that it is tried with every name and encoding
   * of its target.
   */
  private static final int SEEDED_CHOICES = 8;

  private static final Target TARGET = named(System.getProperty("nearfind.fuzz", ""));

  private Fuzzer() {}

  private static Target named(String name) {
    return switch (name) {
      case "text" -> new TextTarget();
      case "sequences" -> new SequenceTarget();
      case "records" -> new RecordTarget();
      case "archives" -> new ArchiveTarget();
      case "office" -> new OfficeTarget();
      case "documents" -> new BinaryDocumentTarget();
      case "images" -> new ImageTarget();
      case "extraction" -> new ExtractionTarget();
      case "patterns" -> new PatternTarget();
      case "globs" -> new GlobTarget();
      case "regex" -> new RegexTarget();
      default -> throw new IllegalArgumentException("no fuzz target is named '" + name + "'");
    };
  }

  /** Writes the seeds into a folder. */
  public static void main(String[] args) throws IOException {
    int number = 0;
    for (byte[] seed : TARGET.seeds()) {
      for (byte choice = 0; choice < SEEDED_CHOICES; choice++) {
        byte[] input = ByteBuffer.allocate(1 + seed.length).put(choice).put(seed).array();
        Files.write(Path.of(args[0], "seed-" + number++), input);
      }
    }
  }

  /** Tries one input, whose first byte is the target's choice. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length > 0) {
      TARGET.check(Byte.toUnsignedInt(input[0]), Arrays.copyOfRange(input, 1, input.length));
    }
  }
}
