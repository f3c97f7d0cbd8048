package dev.nearfind.cli.daemon;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Keeps a fixed number of slots, each with a thread that waits for its client. When all are claimed
 * the daemon is busy, and further clients run cold.
 */
final class SlotPool implements Closeable {
  private static final int SLOTS = 8;

  /** Java cannot make a named pipe, so mkfifo makes those of this many slots in one run. */
  private static final int SPARES_PER_BATCH = 32;

  /** A client connects right after its claim, so one that takes this long was killed. */
  private static final Duration CLAIM_TIMEOUT = Duration.ofSeconds(5);

  private final Path folder;
  private final Consumer<Slot> handler;
  private final Set<Slot> slots = ConcurrentHashMap.newKeySet();
  private final Deque<Path> spares = new ArrayDeque<>();
  private Map<Slot, Long> claimedSince = Map.of();
  private long created;
  private boolean closed;
  private volatile boolean broken;

  /** The handler serves one slot, and returns when its client has gone. */
  SlotPool(Path folder, Consumer<Slot> handler) {
    this.folder = folder;
    this.handler = handler;
  }

  void open() throws IOException {
    for (int i = 0; i < SLOTS; i++) {
      addSlot();
    }
  }

  private synchronized void addSlot() throws IOException {
    if (closed) {
      return;
    }
    if (spares.isEmpty()) {
      createSpares();
    }
    Slot slot = new Slot(Files.move(spares.remove(), folder.resolve("slot." + created++)));
    slots.add(slot);
    Thread.ofPlatform().daemon().name("nearfind-slot").start(() -> serve(slot));
  }

  private void serve(Slot slot) {
    handler.accept(slot);
    slots.remove(slot);
    try {
      // Renamed first, or a client could claim it between the deletions of the claim and the rest.
      Path used = folder.resolve("used." + slot.folder().getFileName());
      DaemonFiles.deleteTree(Files.move(slot.folder(), used));
      addSlot();
    } catch (IOException e) {
      broken = true;
    }
  }

  private void createSpares() throws IOException {
    List<Path> batch = new ArrayList<>();
    List<String> command = new ArrayList<>(List.of("mkfifo", "-m", "600"));
    for (int i = 0; i < SPARES_PER_BATCH; i++) {
      batch.add(Files.createDirectory(folder.resolve("spare." + (created + i))));
      for (String pipe : Slot.PIPES) {
        command.add(batch.getLast().resolve(pipe).toString());
      }
    }
    if (new ProcessBuilder(command).inheritIO().start().onExit().join().exitValue() != 0) {
      throw new IOException("mkfifo failed in " + folder);
    }
    spares.addAll(batch);
  }

  /** Returns false once the folder has gone, or a slot could not be replaced. */
  boolean isUsable() {
    return !broken && Files.isDirectory(folder);
  }

  /** Frees the slots whose clients died between claiming and connecting. One thread calls this. */
  void discardAbandoned() {
    long now = System.nanoTime();
    Map<Slot, Long> stillClaimed = new HashMap<>();
    for (Slot slot : slots) {
      if (slot.isOnlyClaimed()) {
        long since = claimedSince.getOrDefault(slot, now);
        stillClaimed.put(slot, since);
        if (now - since > CLAIM_TIMEOUT.toNanos()) {
          slot.wake();
        }
      }
    }
    claimedSince = stillClaimed;
  }

  @Override
  public synchronized void close() {
    closed = true;
    slots.forEach(Slot::wake);
  }
}
