package dev.nearfind.cli.serve.http;

import dev.nearfind.Environment;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Checks each request, hands it to its route, and turns every failure into JSON. */
public final class Router extends Handler.Abstract {
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:;"
              + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
              + " require-trusted-types-for 'script'",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "no-referrer",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private final AccessControl access;
  private final Map<String, Route> gets;
  private final Map<String, Route> posts;
  private final Environment environment;
  private final Consumer<String> log;

  public Router(
      AccessControl access,
      Map<String, Route> gets,
      Map<String, Route> posts,
      Environment environment,
      Consumer<String> log) {
    this.access = access;
    this.gets = gets;
    this.posts = posts;
    this.environment = environment;
    this.log = log;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    // A long query sends nothing, but must not time out as idle. Stalled reads and writes still do.
    request.addIdleTimeoutListener(timeout -> false);
    HEADERS.forEach(response.getHeaders()::put);
    try {
      routeOf(request, response).answer(new HttpExchange(request, response));
      callback.succeeded();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (response.isCommitted()) {
        callback.failed(e); // Breaks the connection, so the client sees that the body is cut short.
      } else {
        BodyDrainer body = new BodyDrainer(request);
        if (!body.drainAvailable()) {
          // Jetty closes a connection whose body is unread. Told so, a client does not reuse it.
          response.getHeaders().put(HttpHeader.CONNECTION, "close");
        }
        refuse(
            response,
            report(request, e),
            Callback.from(() -> body.drainRest(callback), callback::failed));
      }
    }
    return true;
  }

  private Route routeOf(Request request, Response response) throws IOException {
    HttpFields headers = request.getHeaders();
    access.checkSite(headers.get(HttpHeader.HOST), headers.get(HttpHeader.ORIGIN));
    String path = Objects.requireNonNullElse(request.getHttpURI().getPath(), "");
    Route route;
    if (path.startsWith("/api/")) {
      access.checkToken(headers.get(HttpHeader.AUTHORIZATION));
      route = gets.getOrDefault(path, posts.get(path));
    } else {
      route = StaticFileRoute.at(path).orElse(null);
    }
    if (route == null) {
      throw new ApiException(
          ApiException.Code.NOT_FOUND, "there is nothing at " + ApiException.quote(path));
    }
    List<String> methods = posts.containsKey(path) ? List.of("POST") : List.of("GET", "HEAD");
    if (!methods.contains(request.getMethod())) {
      response.getHeaders().put(HttpHeader.ALLOW, String.join(", ", methods));
      throw new ApiException(
          ApiException.Code.METHOD_NOT_ALLOWED, path + " takes " + methods.getFirst());
    }
    return route;
  }

  /** Returns the error for the client, and logs it if it is internal and not a failed write. */
  private ApiException report(Request request, Throwable thrown) {
    ApiException error = ApiException.of(thrown, environment);
    if (error.code() == ApiException.Code.INTERNAL && !(thrown instanceof IOException)) {
      log.accept(request.getHttpURI().getPath() + " failed: " + error.getMessage());
    }
    return error;
  }

  private static void refuse(Response response, ApiException error, Callback callback) {
    response.setStatus(error.code().status());
    if (error.code() == ApiException.Code.UNAUTHORIZED) {
      response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
    } else if (error.code() == ApiException.Code.BUSY) {
      response.getHeaders().put(HttpHeader.RETRY_AFTER, 1);
    }
    response.getHeaders().remove("Content-Disposition");
    sendError(response, error, callback);
  }

  /** Answers a request that Jetty itself has refused, such as one that is not HTTP. */
  public static boolean refuseMalformed(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    Object detail = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
    ApiException.Code code =
        switch (status) {
          case 413, 414, 431 -> ApiException.Code.TOO_LARGE;
          case 500 -> ApiException.Code.INTERNAL;
          case 503 -> ApiException.Code.CANCELLED;
          default -> ApiException.Code.BAD_REQUEST;
        };
    HEADERS.forEach(response.getHeaders()::put);
    sendError(
        response,
        new ApiException(code, Objects.toString(detail, HttpStatus.getMessage(status))),
        callback);
    return true;
  }

  private static void sendError(Response response, ApiException error, Callback callback) {
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, ApiJson.TYPE);
    response.write(/* last= */ true, ByteBuffer.wrap(error.toJson()), callback);
  }
}
