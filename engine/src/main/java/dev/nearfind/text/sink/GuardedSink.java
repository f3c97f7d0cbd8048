package dev.nearfind.text.sink;

import org.jspecify.annotations.Nullable;

/**
 * Wraps every failure of a sink in {@link TextSink.Stopped}, so that a reader does not report it as
 * a fault of the file that it is reading.
 */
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

  @Override
  public void expectAttachments() {
    guard(sink::expectAttachments);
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

  /**
   * Throws the cause of a stop, if it has one. A stop without a cause means that the sink needed no
   * more text.
   */
  public static void rethrow(Stopped stopped) {
    if (stopped.getCause() instanceof RuntimeException cause) {
      throw cause;
    }
    if (stopped.getCause() instanceof Error cause) {
      throw cause;
    }
  }
}
