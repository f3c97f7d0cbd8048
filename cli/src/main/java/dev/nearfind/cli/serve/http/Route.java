package dev.nearfind.cli.serve.http;

import java.io.IOException;

/** Answers the requests for one path. What it throws becomes an error for the client. */
public interface Route {
  void answer(HttpExchange exchange) throws IOException;
}
