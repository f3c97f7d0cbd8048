package dev.nearfind.read.io;

import java.io.IOException;
import java.io.InputStream;

/** Gives the bytes of a stream once more, from their start. */
@FunctionalInterface
public interface StreamOpener {
  InputStream open() throws IOException;
}
