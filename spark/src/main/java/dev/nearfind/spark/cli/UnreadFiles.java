package dev.nearfind.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/**
 * The files that hold documents but were not searched: a count for each reason, and the first
 * names. An append saves them in its index, so that every later search can report them. Each saved
 * file has a line {@code COUNT REASON} for each reason, and below it a tab and a name on each line.
 */
final class UnreadFiles implements Serializable {
  private static final long serialVersionUID = 1;

  private static final Option EXPLAIN = Option.flag("--explain", "list what was not searched");
  private static final Option NO_MESSAGES =
      Option.flag("--no-messages", "do not say what was not searched");

  static final List<Option> OPTIONS = List.of(EXPLAIN, NO_MESSAGES, CommandSyntax.HELP);

  private static final String FOLDER = "not-searched";
  private static final int MAX_NAMES = 10_000;

  private final TreeMap<String, Long> counts = new TreeMap<>();
  private final TreeMap<String, TreeSet<String>> names = new TreeMap<>();

  /** Adds a file. The reason continues "2 files ". */
  void add(String name, String reason) {
    counts.merge(reason, 1L, Long::sum);
    addName(name, reason);
  }

  private void addName(String name, String reason) {
    TreeSet<String> kept = names.computeIfAbsent(reason, unused -> new TreeSet<>());
    kept.add(name);
    if (kept.size() > MAX_NAMES) {
      kept.pollLast();
    }
  }

  void addAll(UnreadFiles other) {
    other.counts.forEach((reason, count) -> counts.merge(reason, count, Long::sum));
    other.names.forEach((reason, kept) -> kept.forEach(name -> addName(name, reason)));
  }

  boolean isEmpty() {
    return counts.isEmpty();
  }

  /** Prints one line that counts the files, after their names if the command line asks for them. */
  void report(ParsedArguments arguments, DriverConsole console) {
    if (isEmpty() || arguments.has(NO_MESSAGES)) {
      return;
    }
    if (arguments.has(EXPLAIN)) {
      names.forEach(
          (reason, kept) ->
              kept.forEach(name -> console.printMessage(name + ": a file " + reason)));
    }
    StringJoiner line = new StringJoiner(", ");
    counts.forEach(
        (reason, count) -> line.add(count + (count == 1 ? " file " : " files ") + reason));
    boolean listsAll = counts.values().stream().allMatch(count -> count <= MAX_NAMES);
    console.printMessage(
        "not searched: " + line + "; --explain lists " + (listsAll ? "them" : "10,000 of each"));
  }

  void saveIn(String index, SparkSession spark) throws IOException {
    if (isEmpty()) {
      return;
    }
    StringBuilder text = new StringBuilder();
    names.forEach(
        (reason, kept) -> {
          text.append(counts.get(reason)).append(' ').append(reason).append('\n');
          kept.forEach(name -> text.append('\t').append(DriverConsole.escape(name)).append('\n'));
        });
    Path file = new Path(new Path(index, FOLDER), UUID.randomUUID().toString());
    try (OutputStream out = fileSystem(file, spark).create(file)) {
      out.write(text.toString().getBytes(UTF_8));
    }
  }

  /** Returns what all the appends to an index have saved. */
  static UnreadFiles loadFrom(String index, SparkSession spark) throws IOException {
    Path folder = new Path(index, FOLDER);
    FileSystem files = fileSystem(folder, spark);
    UnreadFiles all = new UnreadFiles();
    try {
      for (FileStatus saved : files.listStatus(folder)) {
        try (InputStream in = files.open(saved.getPath())) {
          all.parse(new String(in.readAllBytes(), UTF_8), saved.getPath());
        }
      }
    } catch (FileNotFoundException e) {
      // No append has left a file unread.
    }
    return all;
  }

  private void parse(String text, Path file) throws IOException {
    String reason = "";
    for (String line : text.lines().toList()) {
      if (line.startsWith("\t") && !reason.isEmpty()) {
        addName(line.substring(1), reason);
      } else if (line.matches("\\d{1,18} .+")) {
        reason = line.substring(line.indexOf(' ') + 1);
        counts.merge(reason, Long.parseLong(line.substring(0, line.indexOf(' '))), Long::sum);
      } else {
        throw new IOException(file + " is damaged; it only lists unread files, so delete it");
      }
    }
  }

  private static FileSystem fileSystem(Path path, SparkSession spark) throws IOException {
    return path.getFileSystem(spark.sessionState().newHadoopConf());
  }
}
