package dev.nearfind.sink;

import org.jspecify.annotations.Nullable;

/** Turns any failure of a sink into {@link TextSink.Stopped}, so that no reader blames its file. */
public record GuardedSink(TextSink sink) implements TextSink {
  @Override
  public void document(String member) {
    guard(() -> sink.document(member));
  }

  @Override
  public void record(long number, @Nullable String id, @Nullable String field) {
    guard(() -> sink.record(number, id, field));
  }

  @Override
  public void write(byte[] utf8, int offset, int length) {
    guard(() -> sink.write(utf8, offset, length));
  }

  @Override
  public void pause() {
    guard(sink::pause);
  }

  private static void guard(Runnable call) {
    try {
      call.run();
    } catch (Stopped stopped) {
      throw stopped;
    } catch (RuntimeException | OutOfMemoryError e) {
      throw new Stopped(e);
    }
  }

  /** Throws the failure behind a stop. A stop that has none only means that no more was wanted. */
  public static void rethrow(Stopped stopped) {
    if (stopped.getCause() instanceof RuntimeException cause) {
      throw cause;
    }
    if (stopped.getCause() instanceof Error cause) {
      throw cause;
    }
  }
}
