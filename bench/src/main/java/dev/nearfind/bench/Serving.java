package dev.nearfind.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nearfind.Hit;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import dev.nearfind.index.Indexer;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** {@code nearfind serve} over loopback: one client against ugrep, then many during updates. */
final class Serving {
  private static final int CLIENTS = 32;
  private static final int LOAD_SECONDS = 60;
  private static final int PAGE = 50;

  /** The server keeps so many commits for paging. Its heap is first measured once it has them. */
  private static final int KEPT_COMMITS = 8;

  /** It sorts first, so the first pages differ with and without it. */
  private static final String UPDATED = "linux/Documentation";

  private final ObjectMapper json = new ObjectMapper();
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Lab lab;
  private final Process server;
  private final URI search;

  private Serving(Lab lab, Process server) throws IOException {
    this.lab = lab;
    this.server = server;
    String greeting = requireNonNull(server.inputReader(UTF_8).readLine(), "the server has failed");
    search =
        URI.create(greeting.substring(greeting.indexOf("http://127.0.0.1:")))
            .resolve("/api/search");
  }

  static void run(Lab lab) throws IOException {
    Command serve = lab.nearfind("serve", "--index", lab.index("linux"), "--port", 0);
    Process server = serve.builder().redirectErrorStream(true).start();
    try {
      new Serving(lab, server).run();
    } finally {
      server.destroy();
    }
  }

  private void run() throws IOException {
    List<String> phrases = lab.draws("k=2").phrases("linux", 12, 20);
    List<String> others = lab.draws("warm-up").phrases("linux", 12, 20);
    Timing.warmUp(10, () -> others.forEach(this::firstPage));
    Table table = new Table("`nearfind serve` on `linux`, over loopback", Table.Ratio.SPEED);
    Row row = table.row("12 to 20 characters, k=2: the first " + PAGE + " matches", "ugrep", 50);
    Row whole = table.row("the same: all matches, exported", "ugrep", 0);
    for (String phrase : phrases) {
      double[] times =
          Timing.alternate(
              Timing.warm(() -> firstPage(phrase)),
              Timing.warm(() -> post(search.resolve("export"), phrase)),
              lab.runOnce(lab.ugrep(2, phrase, "linux"))::seconds);
      row.add(times[0], times[2]);
      whole.add(times[1], times[2]);
    }
    table.print(load(phrases));
  }

  private byte[] post(URI route, String phrase) throws IOException {
    byte[] body = json.writeValueAsBytes(Map.of("patterns", List.of(phrase), "k", 2));
    HttpRequest request =
        HttpRequest.newBuilder(route).POST(HttpRequest.BodyPublishers.ofByteArray(body)).build();
    try {
      HttpResponse<byte[]> response = client.send(request, HttpResponse.BodyHandlers.ofByteArray());
      if (response.statusCode() != 200) {
        throw new IOException(
            "status " + response.statusCode() + ": " + new String(response.body(), UTF_8));
      }
      return response.body();
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }

  private List<String> firstPage(String phrase) {
    try {
      List<String> places = new ArrayList<>();
      for (JsonNode match : json.readTree(post(search, phrase)).path("matches")) {
        places.add(
            match.path("doc").asText()
                + ":"
                + match.path("start")
                + ":"
                + match.path("text").asText());
      }
      return places;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Keeps many clients busy while part of the corpus is removed and indexed again, over and over.
   */
  private String load(List<String> phrases) throws IOException {
    Map<String, Set<List<String>>> right = rightAnswers(phrases);
    AtomicLong answers = new AtomicLong();
    AtomicLong wrong = new AtomicLong();
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(LOAD_SECONDS);
    for (int kept = 0; kept < KEPT_COMMITS; kept++) {
      update();
      phrases.forEach(this::firstPage);
    }
    long before = liveHeap();
    int updates = 0;
    try (ExecutorService clients = Executors.newFixedThreadPool(CLIENTS)) {
      List<CompletableFuture<?>> running = new ArrayList<>();
      for (int i = 0; i < CLIENTS; i++) {
        Draws draws = lab.draws("client " + i);
        Runnable requests =
            () -> {
              while (System.nanoTime() < end) {
                String phrase = draws.oneOf(phrases);
                wrong.addAndGet(
                    requireNonNull(right.get(phrase)).contains(firstPage(phrase)) ? 0 : 1);
                answers.incrementAndGet();
              }
            };
        running.add(CompletableFuture.runAsync(requests, clients));
      }
      for (; System.nanoTime() < end; updates++) {
        update();
      }
      running.forEach(CompletableFuture::join);
    }
    phrases.forEach(this::firstPage);
    lab.expectSame("wrong answers under load", wrong.get(), 0L);
    return String.format(
        Locale.ROOT,
        "%d clients for %d s, while `%s` was removed and indexed again %d times: %,d answers, %d wrong. The server's live heap, with its old commits for paging, was %.1f MB before and %.1f MB after.",
        CLIENTS,
        LOAD_SECONDS,
        UPDATED,
        updates,
        answers.get(),
        wrong.get(),
        before / 1e6,
        liveHeap() / 1e6);
  }

  /**
   * A page is right if it is that of the whole corpus, or of the corpus without the updated part.
   */
  private Map<String, Set<List<String>>> rightAnswers(List<String> phrases) throws IOException {
    Map<String, Set<List<String>>> right = new HashMap<>();
    try (Searcher searcher = Searcher.open(lab.index("linux"))) {
      for (String phrase : phrases) {
        for (Predicate<String> present :
            List.<Predicate<String>>of(name -> true, name -> !name.startsWith(UPDATED + "/"))) {
          SearchOptions page = SearchOptions.defaults().withLimit(PAGE).withDocumentFilter(present);
          Stream<Hit> hits = searcher.search(Query.of(phrase).withMaxErrors(2), page).hits();
          right
              .computeIfAbsent(phrase, any -> new HashSet<>())
              .add(
                  hits.map(hit -> hit.document() + ":" + hit.codePointStart() + ":" + hit.text())
                      .toList());
        }
      }
    }
    return right;
  }

  private void update() throws IOException {
    try (Indexer indexer = Indexer.open(lab.index("linux"))) {
      indexer.remove(Path.of(UPDATED));
      indexer.commit();
      indexer.sync(Path.of(UPDATED));
      indexer.commit();
    }
  }

  /** A histogram of live objects ends with their total, and the launcher's process is the JVM. */
  private long liveHeap() throws IOException {
    Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
    String total = lab.command(jcmd, server.pid(), "GC.class_histogram").lines().getLast().strip();
    return Long.parseLong(total.substring(total.lastIndexOf(' ') + 1));
  }
}
