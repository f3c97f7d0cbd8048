package dev.nearfind.cli.daemon;

import dev.nearfind.Environment;
import dev.nearfind.cli.console.ProcessContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The client of a session, as /proc shows it. The client sends only its process id, the number of
 * its arguments, and the numbers of the standard streams that are terminals. So a request is short
 * enough never to block, and no pattern is written anywhere.
 */
record Caller(
    Path proc,
    List<String> arguments,
    Environment environment,
    Set<ProcessContext.Channel> terminals,
    ProcessIdentity identity) {
  /** Returns nothing if the client cannot be inspected, or has a name or argument not in UTF-8. */
  static Optional<Caller> of(String request) {
    try {
      String[] words = request.split(" ", -1);
      Path proc = Path.of("/proc/" + Long.parseLong(words[0]));
      // The shell and the script come before the arguments.
      List<String> commandLine = ProcessIdentity.readStrings(proc.resolve("cmdline"));
      List<String> arguments =
          commandLine.subList(commandLine.size() - Integer.parseInt(words[1]), commandLine.size());
      Path folder = Files.readSymbolicLink(proc.resolve("cwd"));
      if ((arguments + " " + folder).contains("\uFFFD")
          || !Files.isSameFile(folder, proc.resolve("cwd"))) {
        return Optional.empty();
      }
      Map<String, String> variables = ProcessIdentity.variablesOf(proc);
      return Optional.of(
          new Caller(
              proc,
              arguments,
              Environment.of(folder, variables),
              ProcessContext.Channel.numberedIn(words[2]),
              ProcessIdentity.of(proc, variables)));
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException unusable) {
      return Optional.empty();
    }
  }

  /** Returns the context of its command. A command that needs standard input runs cold. */
  ProcessContext context(OutputStream out, OutputStream err) {
    return new ProcessContext(
        InputStream.nullInputStream(), out, err, environment, terminals, proc.resolve("fd"));
  }
}
