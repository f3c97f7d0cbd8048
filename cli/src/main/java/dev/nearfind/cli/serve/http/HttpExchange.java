package dev.nearfind.cli.serve.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Objects;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;

/** One request and its response, with blocking reads and writes. */
public final class HttpExchange {
  public static final int MAX_REQUEST_BYTES = 8 << 20;

  private final Request request;
  private final Response response;

  public HttpExchange(Request request, Response response) {
    this.request = request;
    this.response = response;
  }

  /**
   * Reads the JSON object in the body, whatever its Content-Type.
   *
   * @param checkDeadline is run after each read, and throws if the request has taken too long
   */
  public RequestFields body(Runnable checkDeadline) {
    return RequestFields.ofJson(bytes(checkDeadline));
  }

  /** As {@link #body}, for a body that is a file. */
  public byte[] bytes(Runnable checkDeadline) {
    checkSize(request.getLength());
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    try {
      InputStream in = Content.Source.asInputStream(request);
      byte[] buffer = new byte[8192];
      for (int count; (count = in.read(buffer)) >= 0; ) {
        checkDeadline.run();
        checkSize((long) body.size() + count);
        body.write(buffer, 0, count);
      }
    } catch (IOException e) {
      throw ApiException.badRequest("the body of the request did not arrive whole");
    }
    return body.toByteArray();
  }

  private static void checkSize(long bytes) {
    if (bytes > MAX_REQUEST_BYTES) {
      throw new ApiException(
          ApiException.Code.TOO_LARGE,
          "the request is larger than the limit of " + (MAX_REQUEST_BYTES >> 20) + " MiB");
    }
  }

  /** Reads the parameters in the query string. */
  public RequestFields parameters() {
    return RequestFields.ofQuery(Objects.requireNonNullElse(request.getHttpURI().getQuery(), ""));
  }

  /**
   * Returns whether the client has closed its connection. Jetty does not read while a request is
   * being answered, so it would notice only at the next write. A socket that is readable but has no
   * bytes available has been closed. The check consumes nothing, so a pipelined request stays
   * intact.
   */
  public boolean clientHasGone() {
    EndPoint end = request.getConnectionMetaData().getConnection().getEndPoint();
    SocketChannel channel = (SocketChannel) end.getTransport();
    try (Selector selector = Selector.open()) {
      channel.register(selector, SelectionKey.OP_READ);
      return selector.selectNow() > 0 && channel.socket().getInputStream().available() == 0;
    } catch (IOException e) {
      return !end.isOpen() || end.isInputShutdown();
    }
  }

  public void header(String name, String value) {
    response.getHeaders().put(name, value);
  }

  /** Sends the whole response in one write. */
  public void send(String type, byte[] body) throws IOException {
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, type);
    Content.Sink.write(response, /* last= */ true, ByteBuffer.wrap(body));
  }

  /** Returns a stream that sends each write at once. The response ends when the route returns. */
  public OutputStream stream(String type) {
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, type);
    return Content.Sink.asOutputStream(response);
  }
}
