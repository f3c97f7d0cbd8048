package dev.nearfind.cli.index;

import dev.nearfind.SearchOptions;
import dev.nearfind.UnreadDocument;
import dev.nearfind.cli.command.Subcommand;
import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.console.StandardOutput;
import dev.nearfind.cli.console.TerminalEscaper;
import dev.nearfind.cli.error.CommandException;
import dev.nearfind.cli.error.ExitStatus;
import dev.nearfind.cli.files.IndexLocator;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.index.StoredDocument;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code nearfind cat}. */
public final class CatCommand implements Subcommand {
  /** A document of any size is printed in pieces of about 200 KB. */
  private static final int BLOCKS_AT_ONCE = 64;

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax("nearfind", "cat", "print a document's text from the index")
        .usage("[options] DOC")
        .description(
            """
            Prints the text of a document as the index holds it, which is what the lines
            and columns of matches refer to. DOC is a name as 'search' prints it, or the
            path of a file. A heading names each page, sheet, message or other record.
            """)
        .examples(
            """
            nearfind cat letters/1911.pdf
            nearfind cat 'mail/note.eml!/bill.docx'
            """)
        .section("Options", List.of(IndexLocator.OPTION, CommandSyntax.HELP));
  }

  @Override
  public int run(ParsedArguments arguments, ProcessContext process) throws IOException {
    if (arguments.operands().size() != 1 || arguments.operands().getFirst().isEmpty()) {
      throw new CommandException("cat needs one DOC; see 'nearfind cat --help'");
    }
    String name = arguments.operands().getFirst();
    Path index = IndexLocator.existing(arguments, process);
    Optional<StoredDocument> found = StoredDocument.open(index, process.environment(), name);
    found = found.isPresent() ? found : StoredDocument.openPath(index, process.environment(), name);
    if (found.isEmpty()) {
      return explainAbsence(name, index, process);
    }
    try (StoredDocument document = found.get()) {
      print(document, name, process);
      if (document.original().filter(file -> !file.isUnchanged()).isPresent()) {
        process.printMessage(
            name + " has changed or gone since it was indexed; 'nearfind index' catches up");
      }
    }
    for (UnreadDocument part : unreadAt(name, index, process).orElse(List.of())) {
      process.printMessage(part.toString());
    }
    return ExitStatus.SUCCESS;
  }

  private static void print(StoredDocument document, String name, ProcessContext process)
      throws IOException {
    StandardOutput out = process.out();
    boolean terminal = process.isTerminal(ProcessContext.Channel.OUT);
    boolean isInLine = false;
    RecordHeadings headings = new RecordHeadings(name);
    for (long from = 0; from < document.blockCount(); from += BLOCKS_AT_ONCE) {
      for (StoredDocument.Part part :
          document.parts(from, Math.min(from + BLOCKS_AT_ONCE, document.blockCount()))) {
        Optional<String> heading = headings.before(part);
        if (heading.isPresent()) {
          out.line((isInLine ? "\n" : "") + TerminalEscaper.of(heading.get()));
        }
        out.text(terminal ? escapeLines(part.text()) : part.text());
        isInLine = !part.text().isEmpty() && !part.text().endsWith("\n");
      }
    }
    if (isInLine && (terminal || headings.anyGiven())) {
      out.endLine();
    }
    out.flush();
  }

  private static String escapeLines(String text) {
    return Stream.of(text.split("\n", -1))
        .map(TerminalEscaper::of)
        .collect(Collectors.joining("\n"));
  }

  private static int explainAbsence(String name, Path index, ProcessContext process)
      throws IOException {
    List<UnreadDocument> unread =
        unreadAt(name, index, process)
            .orElseThrow(() -> new CommandException("the index holds nothing at " + name));
    if (Files.isDirectory(process.folder().resolve(Path.of(name)))) {
      throw new CommandException(name + ": a folder, where cat needs a document");
    }
    for (UnreadDocument document : unread) {
      process.printMessage(document.toString());
    }
    String hint =
        unread.isEmpty() ? "; a member of an archive is named as in a.zip!/notes.txt" : "";
    throw new CommandException("the index has no text under the name " + name + hint);
  }

  /** Returns what went unread at a path, or nothing if the index does not know the path. */
  private static Optional<List<UnreadDocument>> unreadAt(
      String name, Path index, ProcessContext process) throws IOException {
    try (Searcher searcher = Searcher.open(index, process.environment())) {
      return Optional.of(
          searcher.unread(SearchOptions.defaults().withPaths(List.of(Path.of(name)))));
    } catch (IllegalArgumentException notIndexed) {
      return Optional.empty();
    }
  }
}
