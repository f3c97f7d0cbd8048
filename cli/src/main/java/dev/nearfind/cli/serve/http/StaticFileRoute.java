package dev.nearfind.cli.serve.http;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves one file of the search page from the jar. */
final class StaticFileRoute implements Route {
  private static final Pattern NAME = Pattern.compile("/([a-z-]+\\.(html|css|js|svg))");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

  private final String type;
  private final byte[] bytes;

  private StaticFileRoute(String type, byte[] bytes) {
    this.type = type;
    this.bytes = bytes;
  }

  /** Returns the file for the path of a URL. Only plain names are looked up. */
  static Optional<StaticFileRoute> at(String path) throws IOException {
    Matcher name = NAME.matcher(path.equals("/") ? "/index.html" : path);
    if (!name.matches()) {
      return Optional.empty();
    }
    try (InputStream in =
        StaticFileRoute.class.getResourceAsStream(
            "/dev/nearfind/cli/serve/page/" + name.group(1))) {
      return in == null
          ? Optional.empty()
          : Optional.of(
              new StaticFileRoute(TYPES.get(name.group(2)) + "; charset=utf-8", in.readAllBytes()));
    }
  }

  @Override
  public void answer(HttpExchange exchange) throws IOException {
    exchange.send(type, bytes);
  }
}
