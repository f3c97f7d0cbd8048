package dev.nearfind.spark;

import dev.nearfind.ListEntry;
import dev.nearfind.Query;
import dev.nearfind.option.QueryOption;
import dev.nearfind.search.Finder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query as one array of bytes, for a broadcast. An executor keeps one copy of a broadcast value,
 * so its tasks share the finder that the first of them compiles.
 */
final class PackedQuery implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most chars that always fit in one writeUTF, which unlike UTF-8 keeps a lone surrogate. */
  private static final int MAX_UTF_CHARS = 65_535 / 3;

  private final byte[] bytes;
  private transient @Nullable Finder finder;

  PackedQuery(Query query) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(buffer)) {
      out.writeBoolean(query.hasIds());
      Set<String> columns = query.entry(0).columns().keySet();
      writeStrings(columns, out);
      out.writeInt(query.patterns().size());
      for (int i = 0; i < query.patterns().size(); i++) {
        writeString(query.patterns().get(i), out);
        if (query.hasIds()) {
          ListEntry entry = query.entry(i);
          writeString(entry.id(), out);
          out.writeBoolean(entry.hasOwnId() || entry.id().isEmpty());
          for (String cell : entry.columns().values()) {
            writeString(cell, out);
          }
        }
      }
      for (QueryOption option : QueryOption.values()) {
        writeStrings(option.valuesIn(query), out);
      }
      // The errors come last, since the lengths that they must stay below depend on the options.
      for (int i = 0; i < query.patterns().size(); i++) {
        out.writeShort(query.maxErrors(i));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bytes = buffer.toByteArray();
  }

  private static void writeStrings(Collection<String> strings, DataOutputStream out)
      throws IOException {
    out.writeInt(strings.size());
    for (String string : strings) {
      writeString(string, out);
    }
  }

  /** Writes a string in pieces. A piece that is not full, if need be an empty one, ends it. */
  private static void writeString(String string, DataOutputStream out) throws IOException {
    for (int from = 0; from <= string.length(); from += MAX_UTF_CHARS) {
      out.writeUTF(string.substring(from, Math.min(from + MAX_UTF_CHARS, string.length())));
    }
  }

  /** Returns the compiled query, and runs {@code onCompile} if this call had to compile it. */
  synchronized Finder finder(Runnable onCompile) {
    if (finder == null) {
      finder = Finder.of(unpack());
      onCompile.run();
    }
    return finder;
  }

  Query unpack() {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      Query query;
      boolean hasIds = in.readBoolean();
      List<String> columns = readStrings(in).toList();
      if (hasIds) {
        query =
            Query.ofEntries(
                once(Stream.generate(() -> readEntry(columns, in)).limit(in.readInt())));
      } else {
        query = Query.of(once(readStrings(in)));
      }
      for (QueryOption option : QueryOption.values()) {
        List<String> values = readStrings(in).toList();
        query = values.isEmpty() ? query : option.apply(query, values);
      }
      // The function is called once for each pattern, in their order.
      return query.withMaxErrors(pattern -> readErrors(in));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("StreamToIterable") // A query iterates its patterns once.
  private static <T> Iterable<T> once(Stream<T> elements) {
    return elements::iterator;
  }

  private static ListEntry readEntry(List<String> columns, DataInputStream in) {
    String pattern = readString(in);
    String id = readString(in);
    ListEntry entry;
    try {
      entry =
          in.readBoolean()
              ? ListEntry.of(id, pattern)
              : ListEntry.ofRow(Long.parseLong(id), pattern);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, String> cells = new LinkedHashMap<>();
    for (String column : columns) {
      cells.put(column, readString(in));
    }
    return cells.isEmpty() ? entry : entry.withColumns(cells);
  }

  private static Stream<String> readStrings(DataInputStream in) throws IOException {
    return Stream.generate(() -> readString(in)).limit(in.readInt());
  }

  private static String readString(DataInputStream in) {
    try {
      String piece = in.readUTF();
      return piece.length() < MAX_UTF_CHARS ? piece : piece + readString(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int readErrors(DataInputStream in) {
    try {
      return in.readShort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
