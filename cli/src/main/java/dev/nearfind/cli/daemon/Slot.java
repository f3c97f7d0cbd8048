package dev.nearfind.cli.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A folder with three named pipes, for one command. A client claims it by creating a file in it. It
 * is never used twice, so a process left over from one client cannot meet the next.
 */
final class Slot {
  static final List<String> PIPES = List.of("request", "reply", "output");

  private final Path folder;
  private volatile boolean connected;

  Slot(Path folder) {
    this.folder = folder;
  }

  Path folder() {
    return folder;
  }

  /** Waits for a client, and returns its messages. They end when the client does. */
  BufferedReader awaitClient() throws IOException {
    InputStream requests = new FileInputStream(folder.resolve("request").toFile());
    connected = true;
    return new BufferedReader(new InputStreamReader(requests, UTF_8));
  }

  /** Opens a pipe for reading as well as writing, so that it never waits for the other end. */
  FileChannel open(String pipe) throws IOException {
    return FileChannel.open(folder.resolve(pipe), READ, WRITE);
  }

  /** Returns whether a client has claimed the slot but has not connected to it. */
  boolean isOnlyClaimed() {
    return !connected && Files.exists(folder.resolve("claim"));
  }

  /** Ends {@link #awaitClient} as a client would that says nothing. */
  void wake() {
    try {
      open("request").close();
    } catch (IOException deleted) {
      // Then its thread has finished already.
    }
  }
}
