package dev.nearfind.cli.serve;

import dev.nearfind.Environment;
import dev.nearfind.cli.console.ProcessContext;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** Opens an address in the user's browser. A failure is only a message, since the server works. */
final class BrowserLauncher {
  private BrowserLauncher() {}

  static void open(URI address, ProcessContext process) {
    List<String> command =
        commandFor(address, System.getProperty("os.name"), process.variable("BROWSER").orElse(""));
    // A browser that is started here may run until the user closes it, so a thread waits for it.
    Thread.ofPlatform()
        .name("nearfind-browser")
        .daemon()
        .start(
            () -> {
              String problem = run(command, process.environment());
              if (!problem.isEmpty()) {
                process.printMessage(
                    "cannot open a browser: "
                        + problem
                        + "; open "
                        + address
                        + " yourself, or set BROWSER");
              }
            });
  }

  /**
   * Returns the command that opens an address.
   *
   * @param browser the variable {@code BROWSER}: a program, or one with arguments, in which {@code
   *     %s} stands for the address
   */
  static List<String> commandFor(URI address, String system, String browser) {
    List<String> words = new ArrayList<>();
    if (browser.isBlank()) {
      words.addAll(
          system.startsWith("Windows")
              ? List.of("rundll32", "url.dll,FileProtocolHandler")
              : List.of(system.startsWith("Mac") ? "open" : "xdg-open"));
    } else {
      words.addAll(
          new File(browser).isFile() ? List.of(browser) : List.of(browser.strip().split("\\s+")));
    }
    if (!browser.contains("%s")) {
      words.add("%s");
    }
    return words.stream().map(word -> word.replace("%s", address.toString())).toList();
  }

  /** Returns what went wrong, or an empty string. */
  private static String run(List<String> command, Environment environment) {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().putAll(environment.variables());
    builder.environment().remove("NEARFIND_TOKEN");
    try {
      Process browser = builder.start();
      browser.getOutputStream().close();
      int status = browser.waitFor();
      return status == 0 ? "" : command.getFirst() + " ended with status " + status;
    } catch (IOException e) {
      return command.getFirst() + " cannot be run";
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      return "";
    }
  }
}
