package dev.nearfind.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Environment;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a command takes from its caller's process: the working folder, the environment,
 * the standard streams and which of them are terminals. No other class reads these from the JVM,
 * because the daemon runs the commands of many callers at once.
 */
public final class ProcessContext {
  /** A standard stream. */
  public enum Channel {
    IN(0),
    OUT(1),
    ERR(2);

    private final int descriptor;

    Channel(int descriptor) {
      this.descriptor = descriptor;
    }

    /** Returns the streams whose descriptors are among the digits of a text, such as "-12". */
    public static Set<Channel> numberedIn(String digits) {
      Set<Channel> channels = new HashSet<>();
      for (Channel channel : values()) {
        if (digits.indexOf('0' + channel.descriptor) >= 0) {
          channels.add(channel);
        }
      }
      return channels;
    }
  }

  private static final String CLEAR_LINE = "\r\033[K";

  private final InputStream in;
  private final StandardOutput out;
  private final OutputStream err;
  private final Environment environment;
  private final WorkingFolder folder;
  private final @Nullable Path descriptors;
  private final Set<Channel> terminals;
  private boolean statusShown;

  /** Makes a context on streams that have no files behind them. */
  public ProcessContext(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Environment environment,
      Set<Channel> terminals) {
    this(in, out, err, environment, terminals, null);
  }

  /**
   * Makes a context.
   *
   * @param descriptors a folder such as /dev/fd, with the caller's open files under their numbers
   */
  public ProcessContext(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Environment environment,
      Set<Channel> terminals,
      @Nullable Path descriptors) {
    this.in = in;
    this.out = new StandardOutput(out);
    this.err = err;
    this.environment = environment;
    this.folder = new WorkingFolder(environment);
    this.terminals = terminals;
    this.descriptors = descriptors;
  }

  /** Returns the context of this process. */
  public static ProcessContext ofProcess() {
    String fromLauncher = System.getProperty("nearfind.terminals");
    Set<Channel> terminals = Channel.numberedIn(fromLauncher == null ? "" : fromLauncher);
    for (Channel channel : Channel.values()) {
      if (fromLauncher == null && seemsTerminal(channel.descriptor)) {
        terminals.add(channel);
      }
    }
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    String handover = System.getProperty("nearfind.handover");
    return new ProcessContext(
        new FileInputStream(FileDescriptor.in),
        handover == null ? out : new ResumedOutput(out, handover),
        new FileOutputStream(FileDescriptor.err),
        Environment.ofProcess(),
        terminals,
        Path.of("/dev/fd"));
  }

  /** Java has no isatty, so the launcher passes the answer. This is the fallback without it. */
  private static boolean seemsTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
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
  public boolean isAnsiTerminal(Channel channel) {
    return isTerminal(channel) && !"dumb".equals(environment.variables().get("TERM"));
  }

  /**
   * Returns the size of the file that a stream is redirected to or from, if it is a regular file.
   */
  public OptionalLong regularFileSize(Channel channel) {
    if (descriptors == null) {
      return OptionalLong.empty();
    }
    File file = descriptors.resolve(Integer.toString(channel.descriptor)).toFile();
    return file.isFile() ? OptionalLong.of(file.length()) : OptionalLong.empty();
  }

  /** Returns the working folder and the variables, for the library. */
  public Environment environment() {
    return environment;
  }

  public WorkingFolder folder() {
    return folder;
  }

  /** Returns a variable of the environment, unless it is unset or empty. */
  public Optional<String> variable(String name) {
    return environment.variable(name);
  }

  /** Prints an error or a warning as one line that starts with the program's name. Thread-safe. */
  public void printMessage(String message) {
    printDiagnostic("nearfind: " + message);
  }

  /**
   * Prints one line on standard error, with control characters escaped, after the results so far.
   * Thread-safe.
   */
  public synchronized void printDiagnostic(String line) {
    clearStatus();
    out.sendCompleteRows();
    writeError(TerminalEscaper.of(line) + "\n");
  }

  /**
   * Shows a status line in place of the last one. It must not wrap, or a narrow terminal would
   * scroll.
   */
  synchronized void showStatus(String line) {
    writeError("\r\033[?7l" + line + "\033[K\033[?7h");
    statusShown = true;
  }

  synchronized void clearStatus() {
    if (statusShown) {
      writeError(CLEAR_LINE);
      statusShown = false;
    }
  }

  private void writeError(String text) {
    try {
      err.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      // There is nowhere left to report this, and the exit status still shows any error.
    }
  }
}
