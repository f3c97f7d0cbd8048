package dev.nearfind.text.path;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The name of a document: a file, or a member of one, as in {@code box.zip!/notes/a.txt}. This is
 * the only class that knows the separator between a container and its members.
 *
 * @param file the name of the file; empty while a reader names members of a file it has no name for
 * @param memberSuffix what follows the file's name, separator included; empty for the file itself
 */
public record DocumentName(String file, String memberSuffix) {
  private static final String SEPARATOR = "!/";

  /** A document filter that can use the split between file and member, where a caller knows it. */
  public interface Filter extends Predicate<String> {
    boolean accepts(DocumentName name);

    @Override
    default boolean test(String name) {
      return accepts(parse(name));
    }
  }

  /** Returns the name of a file itself. */
  public static DocumentName ofFile(String file) {
    return new DocumentName(file, "");
  }

  /**
   * Splits a name at the first separator that follows a file extension. The extension is what tells
   * the archive in {@code a.zip!/m} from the folder in {@code Hi!/m}.
   */
  public static DocumentName parse(String name) {
    for (int end = name.indexOf(SEPARATOR); end >= 0; end = name.indexOf(SEPARATOR, end + 1)) {
      int extension = end;
      while (extension > 0 && Character.isLetterOrDigit(name.charAt(extension - 1))) {
        extension--;
      }
      if (extension < end && name.startsWith(".", extension - 1)) {
        return new DocumentName(name.substring(0, end), name.substring(end));
      }
    }
    return ofFile(name);
  }

  /** Returns what the names of all members of a container start with. */
  public static String memberPrefix(String container) {
    return container + SEPARATOR;
  }

  /** Returns the names of which a name may be a member, outermost first. */
  public static List<String> containersOf(String name) {
    List<String> containers = new ArrayList<>();
    for (int end = name.indexOf(SEPARATOR); end >= 0; end = name.indexOf(SEPARATOR, end + 1)) {
      containers.add(name.substring(0, end));
    }
    return containers;
  }

  /**
   * Returns whether a name is a container's, one of its members', or one that sorts between those,
   * as {@code Inbox 2} does between {@code Inbox} and {@code Inbox!/1/a.pdf}.
   */
  public static boolean sortsUpToMembersOf(String name, String container) {
    return name.startsWith(container)
        && (name.length() == container.length()
            || name.charAt(container.length()) <= SEPARATOR.charAt(0));
  }

  /** Undoes {@link #memberPrefix}. Any other name is returned as it is. */
  public static String stripMemberPrefix(String prefix) {
    return prefix.endsWith(SEPARATOR)
        ? prefix.substring(0, prefix.length() - SEPARATOR.length())
        : prefix;
  }

  /** Returns the name of a member of this document, which is a container. */
  public DocumentName member(String path) {
    return new DocumentName(file, memberSuffix + SEPARATOR + path);
  }

  /** Returns whether this is {@code outer}, lies in that folder, or is a member of that file. */
  public boolean isWithin(String outer) {
    String name = toString();
    return PathNames.isWithin(name, outer) || name.startsWith(memberPrefix(outer));
  }

  /** Applies a filter of document names. */
  public boolean passes(Predicate<String> filter) {
    return filter instanceof Filter exact ? exact.accepts(this) : filter.test(toString());
  }

  @Override
  public String toString() {
    return memberSuffix.isEmpty() ? file : file + memberSuffix;
  }
}
