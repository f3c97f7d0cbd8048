package dev.nearfind.cli.daemon;

import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.ExitStatus;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * One client's command. The slot's thread listens to the client, and a second thread runs the
 * command, so that the command can be stopped as soon as the client has gone.
 */
final class Session {
  /** A command that takes longer than this to stop is ended together with the daemon. */
  private static final Duration CANCEL_TIMEOUT = Duration.ofSeconds(2);

  private final Slot slot;
  private final Daemon daemon;
  private final ClientConnection client;
  private final DaemonHost host;
  private volatile boolean served;

  Session(Slot slot, Daemon daemon) {
    this.slot = slot;
    this.daemon = daemon;
    client = new ClientConnection(slot);
    host = new DaemonHost(daemon.indexes(), daemon.freePatternBytes(), client);
  }

  void run() {
    // The second thread starts before there is a client, so that no search waits for that.
    CompletableFuture<Optional<String>> request = new CompletableFuture<>();
    Thread worker =
        Thread.ofPlatform()
            .daemon()
            .name("nearfind-command")
            .start(() -> request.join().ifPresent(this::execute));
    try (BufferedReader messages = slot.awaitClient()) {
      String first = messages.readLine();
      if (first != null) {
        daemon.sessionStarted();
        request.complete(Optional.of(first));
        listen(messages, worker);
      }
    } catch (IOException | InterruptedException e) {
      daemon.retire(); // Its own pipes do not work. The client runs cold once the daemon has gone.
    } finally {
      request.complete(Optional.empty());
    }
  }

  private void listen(BufferedReader messages, Thread worker)
      throws IOException, InterruptedException {
    try {
      for (String message; (message = messages.readLine()) != null; ) {
        client.receive(message);
        if (client.outputHasFailed()) {
          host.cancel();
        }
      }
    } finally {
      client.close();
      host.cancel();
      worker.interrupt();
      if (!worker.join(CANCEL_TIMEOUT)) {
        daemon.retire();
      }
      daemon.sessionEnded(served);
    }
  }

  private void execute(String request) {
    try {
      Optional<Caller> caller = Caller.of(request).filter(daemon::accepts);
      if (caller.isEmpty()) {
        client.sendRunCold();
        return;
      }
      ProcessContext process =
          caller.get().context(client.standardOutput(), client.standardError());
      int status = daemon.runner().run(caller.get().arguments(), process, host);
      host.release();
      if (status == ExitStatus.ERROR && !client.hasReleasedOutput()) {
        // The host declined, or the command failed early, perhaps only because it ran here.
        client.sendRunCold();
        return;
      }
      served = true;
      daemon.countSearch();
      client.sendExit(status);
    } catch (IOException e) {
      if (!client.isClosed()) {
        daemon.retire();
        client.close();
      }
    }
  }
}
