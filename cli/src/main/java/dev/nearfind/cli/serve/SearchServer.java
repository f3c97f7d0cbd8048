package dev.nearfind.cli.serve;

import dev.nearfind.Environment;
import dev.nearfind.cli.console.ProgressBar;
import dev.nearfind.cli.console.WorkingFolder;
import dev.nearfind.cli.serve.http.AccessControl;
import dev.nearfind.cli.serve.http.Route;
import dev.nearfind.cli.serve.http.Router;
import dev.nearfind.cli.serve.index.BackgroundIndexer;
import dev.nearfind.cli.serve.index.LiveIndex;
import dev.nearfind.cli.serve.limit.QueryLimiter;
import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.cli.serve.route.DocumentRoute;
import dev.nearfind.cli.serve.route.ExportRoute;
import dev.nearfind.cli.serve.route.IndexingGate;
import dev.nearfind.cli.serve.route.ListRoute;
import dev.nearfind.cli.serve.route.NoticesRoute;
import dev.nearfind.cli.serve.route.OriginalRoute;
import dev.nearfind.cli.serve.route.Originals;
import dev.nearfind.cli.serve.route.SearchRoute;
import dev.nearfind.cli.serve.route.StatusRoute;
import dev.nearfind.cli.serve.route.TallyRoute;
import dev.nearfind.cli.serve.route.TextRoute;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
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

/** The running server: Jetty, the routes, and the periodic maintenance tasks. */
final class SearchServer implements Closeable {
  private static final int ENFORCE_MILLIS = 50;
  private static final int IDLE_MILLIS = 30_000;
  private static final int STOP_MILLIS = 3_000;
  private static final int FIRST_UNPRIVILEGED_PORT = 1024;

  /** Large enough for the longest document name in a URL. */
  private static final int HEADER_BYTES = 128 << 10;

  /**
   * What to serve, and to whom.
   *
   * @param corpus the paths that a query searches unless it names some; if there are any, queries
   *     are refused until {@link #finishIndexing} is called
   * @param originals whether the files that the index names may be opened and served
   * @param log takes the lines that the person who runs the server should see
   */
  record Settings(
      Path index,
      List<Path> corpus,
      Environment environment,
      InetSocketAddress address,
      AccessControl access,
      ServerLimits limits,
      boolean watch,
      boolean originals,
      Consumer<String> log) {}

  private final Settings settings;
  private final LiveIndex index;
  private final QueryLimiter limiter;
  private final SearchRoute search;
  private final IndexingGate indexing;
  private final @Nullable BackgroundIndexer watcher;
  private final Server jetty;
  private final ServerConnector connector;
  private final ScheduledExecutorService maintenance =
      Executors.newScheduledThreadPool(
          2, Thread.ofPlatform().name("nearfind-maintenance").daemon().factory());

  private SearchServer(Settings settings) throws IOException {
    this.settings = settings;
    ServerLimits limits = settings.limits;
    index = new LiveIndex(settings.index, settings.environment);
    limiter = new QueryLimiter(limits.queries());
    List<Path> corpus = settings.corpus;
    search = new SearchRoute(index, corpus, limiter, limits);
    indexing = new IndexingGate();
    watcher =
        settings.watch
            ? new BackgroundIndexer(index, BackgroundIndexer.Timing.DEFAULT, settings.log)
            : null;
    Originals originals =
        new Originals(settings.originals, corpus, new WorkingFolder(settings.environment));
    Map<String, Route> gets =
        Map.of(
            "/api/document",
            indexing.refusing(new DocumentRoute(index, originals, limiter, limits)),
            "/api/original",
            indexing.refusing(new OriginalRoute(index, originals, limiter, limits)),
            "/api/text",
            indexing.refusing(new TextRoute(index, limiter, limits)),
            "/api/notices",
            indexing.refusing(new NoticesRoute(index, corpus, limiter, limits)),
            "/api/status",
            indexing.reporting(new StatusRoute(index, corpus, limiter, limits, watcher)));
    Map<String, Route> posts =
        Map.of(
            "/api/search", indexing.refusing(search),
            "/api/tally", indexing.refusing(new TallyRoute(index, corpus, limiter, limits)),
            "/api/export", indexing.refusing(new ExportRoute(index, corpus, limiter, limits)),
            "/api/list", new ListRoute(limiter, limits));

    // More threads than queries, so that a query past the limit is refused and not queued.
    jetty = new Server(new QueuedThreadPool(limits.queries() + 64, 4));
    jetty.setHandler(
        new GracefulHandler(
            new Router(settings.access, gets, posts, settings.environment, settings.log)));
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

  /** Opens the index, unless a corpus has yet to be indexed, and starts to listen. */
  static SearchServer start(Settings settings) throws IOException {
    SearchServer server = new SearchServer(settings);
    if (settings.corpus.isEmpty()) {
      server.index.refresh();
      server.indexing.open();
    }
    try {
      server.jetty.start();
    } catch (Exception e) {
      server.close();
      throw new IOException(cannotListen(settings.address, e), e);
    }
    server.every(ENFORCE_MILLIS, server.limiter::enforce);
    if (settings.corpus.isEmpty()) {
      server.followIndex();
    }
    return server;
  }

  /** Tells clients how far the indexing of the corpus has come. */
  void showIndexing(ProgressBar.Progress progress) {
    indexing.follow(progress);
  }

  /** Starts to answer queries, once the corpus has been indexed. */
  void finishIndexing() throws IOException {
    index.refresh();
    indexing.open();
    followIndex();
  }

  private static String cannotListen(InetSocketAddress address, Exception e) {
    Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
    int port = address.getPort();
    return cause instanceof BindException && isPortTaken(address)
        ? "port " + port + " is in use; choose another with --port, or any free one with --port 0"
        : "cannot listen on " + hostOf(address) + ":" + port + ": " + cause.getMessage();
  }

  /**
   * Returns whether a bind failed because the port is taken. Java throws the same exception for a
   * privileged port and for an address of another machine, so those two are ruled out.
   */
  private static boolean isPortTaken(InetSocketAddress address) {
    try (Socket unconnected = new Socket()) {
      unconnected.bind(new InetSocketAddress(address.getAddress(), 0));
      return address.getPort() >= FIRST_UNPRIVILEGED_PORT;
    } catch (IOException foreignAddress) {
      return false;
    }
  }

  private static String hostOf(InetSocketAddress address) {
    String host = address.getAddress().getHostAddress();
    return address.getAddress() instanceof Inet6Address ? "[" + host + "]" : host;
  }

  private void followIndex() {
    every(1_000, search::dropExpired);
    every(1_000, this::refresh);
    if (watcher != null) {
      watcher.start();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A task logs its own failure and is run again.
  private void every(int millis, Runnable task) {
    Runnable guarded =
        () -> {
          try {
            task.run();
          } catch (RuntimeException | OutOfMemoryError e) {
            if (!maintenance.isShutdown()) {
              settings.log.accept(e.toString());
            }
          }
        };
    maintenance.scheduleWithFixedDelay(guarded, millis, millis, TimeUnit.MILLISECONDS);
  }

  /**
   * Releases an old commit while no requests come, and finds new commits on file systems with
   * coarse modification times.
   */
  private void refresh() {
    try {
      index.refresh();
    } catch (IOException unavailable) {
      // The next request tries again, and reports the error to its client.
    }
  }

  URI address() {
    return URI.create("http://" + hostOf(settings.address) + ":" + connector.getLocalPort() + "/");
  }

  /** Returns the address for a browser on this machine. Not every browser takes 0.0.0.0. */
  URI localAddress() {
    return settings.address.getAddress().isAnyLocalAddress()
        ? URI.create("http://localhost:" + connector.getLocalPort() + "/")
        : address();
  }

  /** Cancels the queries, sends their clients the error, and releases the index. */
  @Override
  public void close() throws IOException {
    limiter.stop();
    maintenance.shutdown();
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
