package dev.nearfind.cli.serve.route;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.nearfind.cli.console.ProgressBar;
import dev.nearfind.cli.serve.http.ApiException;
import dev.nearfind.cli.serve.http.ApiJson;
import dev.nearfind.cli.serve.http.Route;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Holds back the routes that read the index until it has been brought up to date with the corpus,
 * because an older commit could miss matches. It starts closed. Thread-safe.
 */
public final class IndexingGate {
  private volatile boolean open;
  private volatile ProgressBar.@Nullable Progress progress;

  public void follow(ProgressBar.Progress progress) {
    this.progress = progress;
  }

  public void open() {
    open = true;
  }

  /** Returns a route that answers with an error while the gate is closed. */
  public Route refusing(Route route) {
    return exchange -> {
      if (!open) {
        throw new ApiException(
            ApiException.Code.INDEX_UNAVAILABLE, "the corpus is being indexed: " + description());
      }
      route.answer(exchange);
    };
  }

  /** Returns a route that answers with the progress while the gate is closed. */
  public Route reporting(Route route) {
    return exchange -> {
      if (open) {
        route.answer(exchange);
      } else {
        exchange.send(ApiJson.TYPE, ApiJson.object(this::writeProgress));
      }
    };
  }

  private void writeProgress(JsonGenerator json) throws IOException {
    ProgressBar.Progress current = progress;
    double done = current == null ? -1 : current.fractionDone();
    json.writeObjectFieldStart("indexing");
    json.writeStringField("message", description());
    if (done >= 0) {
      json.writeNumberField("done", Math.min(1, done));
    }
    json.writeEndObject();
  }

  private String description() {
    ProgressBar.Progress current = progress;
    return current == null ? "looking for changes" : current.description();
  }
}
