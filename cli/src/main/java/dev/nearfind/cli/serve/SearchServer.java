package dev.nearfind.cli.serve;

import java.io.Closeable;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** The running server: Jetty, the routes, and the chores that go on between requests. */
final class SearchServer implements Closeable {
  private static final int INSPECT_MILLIS = 50;
  private static final int IDLE_MILLIS = 30_000;
  private static final int STOP_MILLIS = 3_000;

  /** Room for the longest name of a document in an address. */
  private static final int HEADER_BYTES = 128 << 10;

  /**
   * What to serve, and to whom.
   *
   * @param log takes the lines that the person who runs the server should see
   */
  record Settings(
      Path index,
      InetSocketAddress address,
      Guard guard,
      Limits limits,
      boolean watch,
      Consumer<String> log) {}

  private final Settings settings;
  private final LiveIndex index;
  private final Admission admission;
  private final SearchRoute search;
  private final @Nullable Watcher watcher;
  private final Server jetty;
  private final ServerConnector connector;
  private final ScheduledExecutorService chores =
      Executors.newScheduledThreadPool(
          2, Thread.ofPlatform().name("nearfind-chores").daemon().factory());

  private SearchServer(Settings settings) throws IOException {
    this.settings = settings;
    Limits limits = settings.limits;
    index = new LiveIndex(settings.index);
    admission = new Admission(limits.queries());
    search = new SearchRoute(index, admission, limits);
    watcher = settings.watch ? new Watcher(index, Watcher.Pace.DEFAULT, settings.log) : null;
    Map<String, Route> gets =
        Map.of(
            "/api/text", new TextRoute(index, admission, limits),
            "/api/status", new StatusRoute(index, admission, limits, watcher));
    Map<String, Route> posts =
        Map.of(
            "/api/search", search,
            "/api/tally", new TallyRoute(index, admission, limits),
            "/api/export", new ExportRoute(index, admission, limits));

    // Threads to spare, so that a query past the limit is refused and not queued.
    jetty = new Server(new QueuedThreadPool(limits.queries() + 64, 4));
    jetty.setHandler(new GracefulHandler(new Router(settings.guard, gets, posts, settings.log)));
    jetty.setErrorHandler(Router::refuseMalformed);
    jetty.setStopTimeout(STOP_MILLIS);
    connector = connectorOf(jetty, settings.address);
    jetty.addConnector(connector);
  }

  private static ServerConnector connectorOf(Server jetty, InetSocketAddress address) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    // The cache would compare tokens with no regard to case, and not in constant time.
    http.setHeaderCacheSize(0);
    http.setRequestHeaderSize(HEADER_BYTES);
    ServerConnector connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
    connector.setHost(address.getAddress().getHostAddress());
    connector.setPort(address.getPort());
    connector.setAcceptedTcpNoDelay(true);
    connector.setAcceptQueueSize(512);
    connector.setIdleTimeout(IDLE_MILLIS);
    connector.setShutdownIdleTimeout(100);
    return connector;
  }

  /** Opens the index and starts to listen. */
  static SearchServer start(Settings settings) throws IOException {
    SearchServer server = new SearchServer(settings);
    try {
      server.jetty.start();
    } catch (Exception e) {
      server.close();
      throw new IOException(cannotListen(settings.address, e), e);
    }
    server.startChores();
    return server;
  }

  private static String cannotListen(InetSocketAddress address, Exception e) {
    String why = Objects.requireNonNullElse(e.getCause(), e).getMessage();
    return why != null && why.contains("already in use")
        ? "port "
            + address.getPort()
            + " is in use; choose another with --port, or any free one with --port 0"
        : "cannot listen on " + hostOf(address) + ":" + address.getPort() + ": " + why;
  }

  private static String hostOf(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    return address.getAddress() instanceof Inet6Address ? "[" + host + "]" : host;
  }

  private void startChores() {
    every(INSPECT_MILLIS, admission::inspect);
    every(1_000, search::dropExpired);
    every(1_000, this::refresh);
    if (watcher != null) {
      watcher.start();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A chore reports its own failure, and goes on.
  private void every(int millis, Runnable chore) {
    Runnable guarded =
        () -> {
          try {
            chore.run();
          } catch (RuntimeException | OutOfMemoryError e) {
            if (!chores.isShutdown()) {
              settings.log.accept(e.toString());
            }
          }
        };
    chores.scheduleWithFixedDelay(guarded, millis, millis, TimeUnit.MILLISECONDS);
  }

  /** Frees a replaced commit with no request, and covers file systems whose times are coarse. */
  private void refresh() {
    try {
      index.refresh();
    } catch (IOException unavailable) {
      // Each request looks again, and tells its client.
    }
  }

  URI address() {
    return URI.create("http://" + hostOf(settings.address) + ":" + connector.getLocalPort() + "/");
  }

  /** Cancels the queries, lets their clients hear of it, and releases the index. */
  @Override
  public void close() throws IOException {
    admission.stop();
    chores.shutdown();
    try (index;
        search;
        watcher) {
      jetty.stop();
    } catch (TimeoutException stalledClient) {
      // Jetty has stopped all the same, and closed that client's connection.
    } catch (Exception e) {
      throw new IOException("the server did not stop cleanly: " + e, e);
    }
  }
}
