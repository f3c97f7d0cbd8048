package dev.nearfind.walk;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import org.jspecify.annotations.Nullable;

/** Says why a file operation failed. The message of most such exceptions is only the path. */
public final class FileErrors {
  private FileErrors() {}

  public static String of(@Nullable IOException fault) {
    String cause =
        switch (fault) {
          case null -> null;
          case NoSuchFileException e -> "no such file or folder";
          case AccessDeniedException e -> "permission denied";
          case NotDirectoryException e -> "not a folder";
          case FileSystemException e -> e.getReason();
          default -> fault.getMessage();
        };
    return cause == null ? "input/output error" : cause;
  }
}
