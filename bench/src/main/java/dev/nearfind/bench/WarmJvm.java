package dev.nearfind.bench;

import static java.util.Objects.requireNonNull;

import dev.nearfind.Distance;
import dev.nearfind.Query;
import dev.nearfind.search.Finder;
import dev.nearfind.search.Searcher;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;

/**
 * A JVM of its own that times queries with one version of nearfind. Two of them run the same
 * queries in the same order, so that their compilers see the same work.
 *
 * <p>The code that runs there may use only the API of release 1.0.0.
 */
final class WarmJvm implements AutoCloseable {
  /** What a query has besides its patterns and errors. */
  enum Variant {
    PLAIN,
    IGNORE_CASE,
    WHOLE_WORDS,
    MISMATCHES_ON_BOTH_STRANDS
  }

  /** A query that can be sent to another JVM. */
  record Spec(List<String> patterns, int k, Variant variant) implements Serializable {
    Query query() {
      Query query = Query.of(patterns).withMaxErrors(k);
      return switch (variant) {
        case PLAIN -> query;
        case IGNORE_CASE -> query.ignoringCase();
        case WHOLE_WORDS -> query.matchingWholeWords();
        case MISMATCHES_ON_BOTH_STRANDS ->
            query.withDistance(Distance.HAMMING).matchingBothStrands();
      };
    }
  }

  private record Request(String source, Spec spec, boolean answer) implements Serializable {}

  private final Process process;
  private final ObjectOutputStream requests;
  private final BufferedReader replies;

  /** Starts a JVM with the flags of this one. The class path must hold the benchmark too. */
  WarmJvm(String classPath) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-Xms1g", "-Xmx1g", "-cp", classPath, Worker.class.getName()));
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    requests = new ObjectOutputStream(process.getOutputStream());
    replies = process.inputReader();
  }

  /**
   * Runs a query once, and returns its seconds.
   *
   * @param source an index, or a file that is searched in memory with the query compiled beforehand
   */
  double seconds(Path source, Spec spec) throws IOException {
    return Double.parseDouble(ask(new Request(source.toString(), spec, false)));
  }

  /** Returns the number of a query's matches, and a hash of their places and errors in order. */
  String answer(Path source, Spec spec) throws IOException {
    return ask(new Request(source.toString(), spec, true));
  }

  private String ask(Request request) throws IOException {
    requests.writeObject(request);
    requests.reset();
    requests.flush();
    return requireNonNull(replies.readLine(), "the JVM for warm queries has failed");
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  /** The other JVM's side. */
  static final class Worker {
    private final Map<String, Searcher> searchers = new HashMap<>();
    private final Map<String, byte[]> texts = new HashMap<>();
    private final Map<Spec, Finder> finders = new HashMap<>();

    public static void main(String[] args) throws IOException, ClassNotFoundException {
      Logger.getLogger("").setLevel(Level.SEVERE);
      Worker worker = new Worker();
      ObjectInputStream in = new ObjectInputStream(System.in);
      while (true) {
        Request request = (Request) in.readObject();
        System.out.println(
            Files.isDirectory(Path.of(request.source()))
                ? worker.search(request)
                : worker.scan(request));
      }
    }

    private Object search(Request request) throws IOException {
      if (!searchers.containsKey(request.source())) {
        searchers.put(request.source(), Searcher.open(Path.of(request.source())));
      }
      Searcher searcher = requireNonNull(searchers.get(request.source()));
      Query query = request.spec().query();
      if (request.answer()) {
        return digest(
            searcher
                .search(query)
                .hits()
                .mapToInt(
                    hit -> Objects.hash(hit.document(), hit.start(), hit.end(), hit.errors())));
      }
      // A genome is one long line, so its matches are made in place of its lines.
      return Timing.timed(
              request.spec().variant() == Variant.MISMATCHES_ON_BOTH_STRANDS
                  ? () -> searcher.search(query).hits().forEach(hit -> {})
                  : Searches.lines(searcher, query))
          .seconds();
    }

    private Object scan(Request request) throws IOException {
      if (!texts.containsKey(request.source())) {
        texts.put(request.source(), Files.readAllBytes(Path.of(request.source())));
      }
      byte[] text = requireNonNull(texts.get(request.source()));
      Finder finder = finders.computeIfAbsent(request.spec(), spec -> Finder.of(spec.query()));
      if (request.answer()) {
        return digest(
            finder.findAll(text).stream()
                .mapToInt(match -> Objects.hash(match.start(), match.end(), match.errors())));
      }
      return Timing.timed(() -> finder.findAll(text)).seconds();
    }

    private static String digest(IntStream hashes) {
      int[] all = hashes.toArray();
      return all.length + " matches with the hash " + Arrays.hashCode(all);
    }
  }
}
