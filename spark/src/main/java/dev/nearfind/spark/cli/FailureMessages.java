package dev.nearfind.spark.cli;

import dev.nearfind.IndexException;
import dev.nearfind.spark.InvalidCorpusException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the one line that explains a failure, among the exceptions that Spark wraps it in. */
final class FailureMessages {
  private FailureMessages() {}

  static String describe(Throwable failure) {
    if (failure instanceof IllegalArgumentException) {
      return firstLine(failure); // Bad input, whose message is already meant for the user.
    }
    List<Throwable> chain =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(20).toList();
    for (Throwable cause : chain) {
      if (cause instanceof InvalidCorpusException || cause instanceof IndexException) {
        return firstLine(cause);
      }
      if (cause instanceof NoSuchFileException missing) {
        return missing.getFile() + ": no such file";
      }
    }
    // The outermost exception usually names the file or task, and the innermost the cause.
    String outer = firstLine(failure);
    String inner = firstLine(chain.getLast());
    return outer.contains(inner) ? outer : outer + " (" + inner + ")";
  }

  private static String firstLine(Throwable e) {
    String message = e.getMessage();
    return (message == null ? e.toString() : message).lines().findFirst().orElse(e.toString());
  }
}
