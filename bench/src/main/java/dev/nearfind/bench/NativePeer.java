package dev.nearfind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** Hyperscan or edlib in a process of its own, with its text loaded and its patterns compiled. */
final class NativePeer implements Timing.Run, AutoCloseable {
  private final Process process;
  private final Writer requests;
  private final BufferedReader answers;
  private long matches;

  NativePeer(Lab lab, String library, Path text, List<String> patterns, int k) throws IOException {
    Command command =
        lab.command(lab.file("native-peer"), library, text, lab.patternFile(patterns), k);
    process = command.builder().redirectError(ProcessBuilder.Redirect.INHERIT).start();
    requests = process.outputWriter(UTF_8);
    answers = process.inputReader(UTF_8);
  }

  @Override
  public double seconds() throws IOException {
    requests.append('\n').flush();
    String[] answer = requireNonNull(answers.readLine(), "the peer has failed").split(" ", -1);
    matches = Long.parseLong(answer[1]);
    return Long.parseLong(answer[0]) / 1e9;
  }

  long matches() {
    return matches;
  }

  @Override
  public void close() {
    process.destroy();
  }
}
