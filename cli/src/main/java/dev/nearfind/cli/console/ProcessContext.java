package dev.nearfind.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a command has of the world: the standard streams and the environment. */
public final class ProcessContext {
  /** A standard stream. */
  public enum Channel {
    IN,
    OUT,
    ERR
  }

  private static final String CLEAR_LINE = "\r\033[K";

  private final InputStream in;
  private final StandardOutput out;
  private final OutputStream err;
  private final Map<String, String> environment;
  private final Set<Channel> terminals;
  private boolean statusShown;

  /** Makes a console on any streams, of which {@code terminals} are taken for terminals. */
  public ProcessContext(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Map<String, String> environment,
      Set<Channel> terminals) {
    this.in = in;
    this.out = new StandardOutput(out);
    this.err = err;
    this.environment = environment;
    this.terminals = terminals;
  }

  /** Returns the console of this process. */
  public static ProcessContext ofProcess() {
    Set<Channel> terminals = new HashSet<>();
    String[] names = {"in", "out", "err"};
    Channel[] channels = Channel.values();
    for (int descriptor = 0; descriptor < names.length; descriptor++) {
      String told = System.getProperty("nearfind.terminal." + names[descriptor]);
      if (told != null ? told.equals("true") : seemsTerminal(descriptor)) {
        terminals.add(channels[descriptor]);
      }
    }
    return new ProcessContext(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getenv(),
        terminals);
  }

  /** Java cannot ask this of one stream, so the launcher tells. Without it, Linux still shows. */
  private static boolean seemsTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException elsewhere) {
      return hasInteractiveConsole();
    }
  }

  /** From Java 22 to 24 there is a console even with no terminal, and a new method to tell. */
  @SuppressWarnings("SystemConsoleNull") // It is null on Java 21, and again from 25.
  private static boolean hasInteractiveConsole() {
    Object console = System.console();
    try {
      return console != null
          && (boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** Returns standard input. */
  public InputStream in() {
    return in;
  }

  /** Returns standard output, which is flushed when the command ends. */
  public StandardOutput out() {
    return out;
  }

  /** Returns whether a stream is a terminal. */
  public boolean isTerminal(Channel channel) {
    return terminals.contains(channel);
  }

  /** Returns whether a stream is a terminal that understands escape sequences. */
  public boolean isCapableTerminal(Channel channel) {
    return isTerminal(channel) && !"dumb".equals(environment.get("TERM"));
  }

  /** Returns a variable of the environment, unless it is unset or empty. */
  public Optional<String> variable(String name) {
    String value = environment.get(name);
    return value == null || value.isEmpty() ? Optional.empty() : Optional.of(value);
  }

  /** Prints an error or a warning as one line that starts with the program's name. Thread-safe. */
  public void say(String message) {
    note("nearfind: " + message);
  }

  /** Prints one harmless line on standard error, after the results so far. Thread-safe. */
  public synchronized void note(String line) {
    clearStatus();
    out.sendEndedRows();
    toErr(TerminalEscaper.of(line) + "\n");
  }

  /** Shows a line that the next replaces. It must not wrap, or a narrow terminal would scroll. */
  synchronized void showStatus(String line) {
    toErr("\r\033[?7l" + line + "\033[K\033[?7h");
    statusShown = true;
  }

  synchronized void clearStatus() {
    if (statusShown) {
      toErr(CLEAR_LINE);
      statusShown = false;
    }
  }

  private void toErr(String text) {
    try {
      err.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      // There is nowhere left to report this, and the exit status still tells of any error.
    }
  }
}
