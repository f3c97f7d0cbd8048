package dev.nearfind.cli.serve.query;

import dev.nearfind.cli.console.WorkingFolder;
import dev.nearfind.cli.serve.http.ApiException;
import dev.nearfind.cli.serve.http.RequestFields;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.path.PathNames;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The fields {@code folder} and {@code fileTypes}, which choose documents as a person describes
 * them. Unlike globs, they ignore case and look inside archives and mail.
 *
 * @param folder the names of one or more nested folders; empty for any
 * @param types extensions with no dot; empty for any
 */
public record DocumentScope(String folder, List<String> types) {
  /** What may follow a type: compression, the number of a repeated member, or a member's name. */
  private static final String AFTER_TYPE = "(\\.(gz|bz2|xz|zst))*(;\\d+)?($|!/)";

  static DocumentScope read(RequestFields fields) {
    String folder =
        Stream.of(fields.string("folder").orElse("").strip().split("[/\\\\]"))
            .filter(name -> !name.isEmpty() && !name.equals("."))
            .collect(Collectors.joining("/"));
    List<String> types =
        fields.strings("fileTypes").stream()
            .map(type -> type.strip().replaceFirst("^\\*?\\.", ""))
            .filter(type -> !type.isEmpty())
            .toList();
    return new DocumentScope(folder, types);
  }

  boolean isEverything() {
    return folder.isEmpty() && types.isEmpty();
  }

  /** Returns the filter for a search that starts at these paths. */
  Predicate<String> filter(List<Path> starts, WorkingFolder workingFolder) {
    List<String> tops =
        starts.stream().map(workingFolder::shown).map(DocumentScope::folded).toList();
    String wanted = "/" + folded(folder) + "/";
    Pattern typed =
        Pattern.compile(
            types.stream()
                .map(type -> Pattern.quote(folded(type)))
                .collect(Collectors.joining("|", "\\.(", ")" + AFTER_TYPE)));
    return document -> {
      String name = folded(document);
      return (types.isEmpty() || typed.matcher(name).find())
          && (folder.isEmpty() || isInFolder(name, wanted, tops));
    };
  }

  /**
   * The folders above the place where a search starts hold every document, so the last of the
   * wanted names must lie below that place. It may be the place itself if that tells documents
   * apart, because there are several, or if the user typed a path to it.
   */
  private boolean isInFolder(String name, String wanted, List<String> tops) {
    int top =
        tops.stream()
            .filter(
                start ->
                    PathNames.isWithin(name, start)
                        || name.startsWith(DocumentName.memberPrefix(start)))
            .mapToInt(String::length)
            .min()
            .orElse(-1);
    int found = ("/" + name.replace("!/", "//")).lastIndexOf(wanted);
    int endInName = found + wanted.length() - 2;
    return found >= 0
        && (endInName > top || (endInName == top && (tops.size() > 1 || folder.contains("/"))));
  }

  private static String folded(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** Returns the warning for a search whose scope holds no document. */
  String nothingThere() {
    return "there is no document"
        + (types.isEmpty() ? "" : " of the type " + ApiException.quote(String.join(", ", types)))
        + (folder.isEmpty()
            ? ""
            : " in a folder " + ApiException.quote(folder) + " within what is searched");
  }
}
