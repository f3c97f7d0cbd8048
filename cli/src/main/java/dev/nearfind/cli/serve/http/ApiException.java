package dev.nearfind.cli.serve.http;

import dev.nearfind.Environment;
import dev.nearfind.IndexException;
import dev.nearfind.cli.console.WorkingFolder;
import dev.nearfind.cli.error.ErrorMessages;
import java.io.UncheckedIOException;

/** An error response of the HTTP API: a code, and a one-line message for the client. */
public final class ApiException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The kinds of error, whose names are part of the API. */
  public enum Code {
    BAD_REQUEST(400),
    UNAUTHORIZED(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    METHOD_NOT_ALLOWED(405),
    CHANGED(409),
    CURSOR_EXPIRED(410),
    TOO_LARGE(413),
    BUSY(429),
    INTERNAL(500),
    INDEX_UNAVAILABLE(503),
    CANCELLED(503),
    TIMED_OUT(504);

    private final int status;

    Code(int status) {
      this.status = status;
    }

    int status() {
      return status;
    }
  }

  private final Code code;

  public ApiException(Code code, String message) {
    super(message, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.code = code;
  }

  public static ApiException badRequest(String message) {
    return new ApiException(Code.BAD_REQUEST, message);
  }

  /** Converts what was thrown while answering a request to an error response. */
  public static ApiException of(Throwable thrown, Environment environment) {
    return switch (thrown) {
      case ApiException error -> error;
      case IndexException e ->
          new ApiException(Code.INDEX_UNAVAILABLE, String.valueOf(e.getMessage()));
      case UncheckedIOException e when e.getCause() != null -> of(e.getCause(), environment);
      case OutOfMemoryError e ->
          new ApiException(Code.TOO_LARGE, "the server has too little memory for this query");
      default ->
          new ApiException(
              Code.INTERNAL, ErrorMessages.describe(thrown, new WorkingFolder(environment)));
    };
  }

  /** Quotes a client's text for a message, which has to stay one short line. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    text.codePoints()
        .limit(60)
        .forEach(c -> quoted.appendCodePoint(Character.isISOControl(c) ? '?' : c));
    return quoted.append(quoted.length() <= text.length() ? "…'" : "'").toString();
  }

  Code code() {
    return code;
  }

  public byte[] toJson() {
    return ApiJson.object(
        json -> {
          json.writeStringField("error", getMessage());
          json.writeStringField("code", ApiJson.name(code));
        });
  }
}
