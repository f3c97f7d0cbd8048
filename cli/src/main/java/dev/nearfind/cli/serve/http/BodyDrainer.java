package dev.nearfind.cli.serve.http;

import java.time.Duration;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Scheduler;

/**
 * Reads and drops the body of a refused request, which is known as a lingering close. Many clients
 * send the whole body before they read the answer. If the connection closed first, they would see a
 * broken pipe and never the error.
 */
final class BodyDrainer {
  private static final long MAX_BYTES = 1L << 30;
  private static final Duration MAX_TIME = Duration.ofSeconds(30);

  /** How much is dropped before the answer is sent, in order to keep the connection open. */
  private static final long MAX_BYTES_BEFORE_ANSWER = 64 << 10;

  private final Request request;
  private long dropped;
  private boolean complete;
  private boolean failed;

  BodyDrainer(Request request) {
    this.request = request;
  }

  /** Drops a short body that has arrived already, and returns whether nothing is left of it. */
  boolean drainAvailable() {
    dropUpTo(MAX_BYTES_BEFORE_ANSWER);
    return complete;
  }

  /** Drops the rest as it arrives, within the limits, and then completes the request. */
  void drainRest(Callback callback) {
    if (complete) {
      callback.succeeded();
      return;
    }
    EndPoint connection = request.getConnectionMetaData().getConnection().getEndPoint();
    Scheduler.Task deadline =
        request.getComponents().getScheduler().schedule(connection::close, MAX_TIME);
    drainThen(
        () -> {
          deadline.cancel();
          callback.succeeded();
        });
  }

  /** No thread waits for the client: Jetty calls this again when there is more to read. */
  private void drainThen(Runnable done) {
    dropUpTo(MAX_BYTES);
    if (complete || failed || dropped >= MAX_BYTES) {
      done.run();
    } else {
      request.demand(() -> drainThen(done));
    }
  }

  private void dropUpTo(long limit) {
    for (Content.Chunk chunk;
        !complete && !failed && dropped < limit && (chunk = request.read()) != null; ) {
      dropped += chunk.remaining();
      failed = Content.Chunk.isFailure(chunk);
      complete = !failed && chunk.isLast();
      chunk.release();
    }
  }
}
