package dev.nearfind.cli.serve;

import java.io.IOException;

/** Answers the requests for one path. What it throws becomes an error for the client. */
interface Route {
  void answer(Exchange exchange) throws IOException;
}
