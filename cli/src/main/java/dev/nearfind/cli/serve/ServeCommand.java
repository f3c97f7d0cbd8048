package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.cli.command.Subcommand;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.error.ErrorMessages;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.cli.files.FileFlags;
import dev.nearfind.cli.files.IndexLocator;
import dev.nearfind.cli.files.NoticePrinter;
import dev.nearfind.cli.files.PathArguments;
import dev.nearfind.cli.index.CorpusUpdate;
import dev.nearfind.cli.serve.http.AccessControl;
import dev.nearfind.cli.serve.limit.ServerLimits;
import dev.nearfind.files.FileOptions;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code nearfind serve}. */
public final class ServeCommand implements Subcommand {
  private static final int DEFAULT_PORT = 7373;
  private static final long MAX_SECONDS = 86_400;
  private static final int TOKEN_FILE_BYTES = 4096;

  private static final Option PORT =
      Option.valued("--port", "N", "listen on this port (default: 7373); 0 picks\na free one");
  private static final Option HOST =
      Option.valued(
          "--host",
          "ADDRESS",
          "listen on this address (default: 127.0.0.1);\nany but loopback needs a token");
  private static final Option TOKEN_FILE =
      Option.valued("--token-file", "FILE", "require the token in FILE; else $NEARFIND_TOKEN");
  private static final Option CORPUS =
      Option.valued(
          "--corpus", "PATH", "bring the index up to date with PATH, and\nserve PATH; repeats");
  private static final Option WATCH =
      Option.flag("--watch", "update the index as its files change");
  private static final Option ORIGINALS =
      Option.flag(
          "--originals",
          "show the pages of PDFs and scans, and offer\nthe indexed files for download");
  private static final Option OPEN = Option.flag("--open", "open the page in the browser");
  private static final Option MAX_QUERIES =
      Option.valued("--max-queries", "N", "refuse more than N queries at once (default: 64)");
  private static final Option TIMEOUT =
      Option.valued("--timeout", "SECONDS", "cut a search short after this (default: 30)");
  private static final Option EXPORT_TIMEOUT =
      Option.valued("--export-timeout", "SECONDS", "the same for an export (default: 600)");

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax("nearfind", "serve", "a search page and an HTTP API")
        .usage("[options]")
        .description(
            """
            Serves a search page and an HTTP API for the index, until it is interrupted. New
            commits to the index show at once.
            """)
        .examples(
            """
            nearfind serve --corpus letters --extract --watch --open
            curl localhost:7373/api/search -d '{"patterns":["marble"],"k":1}'
            """)
        .section(
            "Options",
            List.of(
                IndexLocator.OPTION,
                CORPUS,
                PORT,
                HOST,
                TOKEN_FILE,
                WATCH,
                ORIGINALS,
                OPEN,
                CommandSyntax.HELP))
        .section("How --corpus reads files", FileFlags.ALL)
        .section("Limits", List.of(MAX_QUERIES, TIMEOUT, EXPORT_TIMEOUT));
  }

  @Override
  public int run(ParsedArguments arguments, ProcessContext process) throws IOException {
    arguments.refuseOperands("serve");
    InetSocketAddress address =
        new InetSocketAddress(
            hostOf(arguments), (int) arguments.number(PORT, 0, 65_535, DEFAULT_PORT));
    AccessControl access = new AccessControl(address.getAddress(), tokenOf(arguments, process));
    ServerLimits limits = limitsOf(arguments);
    List<Path> corpus = PathArguments.paths(arguments.values(CORPUS));
    FileOptions files = fileOptionsOf(arguments);
    Path index =
        corpus.isEmpty()
            ? IndexLocator.existing(arguments, process)
            : IndexLocator.of(arguments, process);
    NoticePrinter notices = new NoticePrinter(process, NoticePrinter.Detail.PROBLEMS);
    CorpusUpdate update = new CorpusUpdate(index, corpus, files, notices, process);
    update.refuseMissingPaths();

    SearchServer.Settings settings =
        new SearchServer.Settings(
            process.folder().resolve(index),
            corpus,
            process.environment(),
            address,
            access,
            limits,
            arguments.has(WATCH),
            arguments.has(ORIGINALS),
            process::printMessage);
    try (SearchServer server = SearchServer.start(settings)) {
      Thread hook = new Thread(() -> stop(server, process), "nearfind-stop");
      Runtime.getRuntime().addShutdownHook(hook);
      try {
        process.out().line("Listening on " + server.address());
        process.out().flush();
        if (arguments.has(OPEN)) {
          BrowserLauncher.open(server.localAddress(), process);
        }
        if (!corpus.isEmpty()) {
          update.runObserved(server::showIndexing);
          server.finishIndexing();
          process.out().line("Ready to search");
          process.out().flush();
        }
        Thread.sleep(Long.MAX_VALUE);
      } catch (InterruptedException e) {
        // An interrupt stops the server too. The flag stays clear so that closing can wait.
      } finally {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    }
    return ExitStatus.SUCCESS;
  }

  /** Returns null for the options that the index remembers. */
  private static @Nullable FileOptions fileOptionsOf(ParsedArguments arguments) {
    Optional<Option> given = arguments.anyOf(FileFlags.ALL);
    if (given.isPresent() && !arguments.has(CORPUS)) {
      throw new CommandException(
          given.get().name() + " says how files are read: give it to 'index', or use --corpus");
    }
    return given.isPresent() ? FileFlags.of(arguments) : null;
  }

  /** A signal is how a server is meant to end, so the status is not the JVM's 128 plus signal. */
  private static void stop(SearchServer server, ProcessContext process) {
    try {
      server.close();
      Runtime.getRuntime().halt(ExitStatus.SUCCESS);
    } catch (IOException e) {
      process.printMessage(ErrorMessages.describe(e, process.folder()));
      Runtime.getRuntime().halt(ExitStatus.ERROR);
    }
  }

  @SuppressWarnings("AddressSelection") // One address is listened on, and it is printed.
  private static InetAddress hostOf(ParsedArguments arguments) {
    String host = arguments.value(HOST).orElse("127.0.0.1");
    try {
      return InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw new CommandException("--host needs an address of this machine, not '" + host + "'");
    }
  }

  private static @Nullable String tokenOf(ParsedArguments arguments, ProcessContext process) {
    Optional<String> file = arguments.value(TOKEN_FILE);
    if (file.isEmpty()) {
      return process.variable("NEARFIND_TOKEN").map(String::strip).orElse(null);
    }
    try (InputStream in = Files.newInputStream(process.folder().resolve(Path.of(file.get())))) {
      return new String(in.readNBytes(TOKEN_FILE_BYTES), UTF_8).replace("\uFEFF", "").strip();
    } catch (IOException e) {
      throw new CommandException("--token-file " + file.get() + ": " + ErrorMessages.reason(e));
    }
  }

  private static ServerLimits limitsOf(ParsedArguments arguments) {
    ServerLimits defaults = ServerLimits.DEFAULT;
    return new ServerLimits(
        (int) arguments.number(MAX_QUERIES, 1, 1024, defaults.queries()),
        Duration.ofSeconds(
            arguments.number(TIMEOUT, 1, MAX_SECONDS, defaults.timeout().toSeconds())),
        Duration.ofSeconds(
            arguments.number(EXPORT_TIMEOUT, 1, MAX_SECONDS, defaults.exportTimeout().toSeconds())),
        defaults.cursorLifetime());
  }
}
