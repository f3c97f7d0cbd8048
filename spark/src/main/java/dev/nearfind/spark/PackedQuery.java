package dev.nearfind.spark;

import dev.nearfind.Algorithm;
import dev.nearfind.Distance;
import dev.nearfind.Query;
import dev.nearfind.search.Finder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query as one array of bytes, for a broadcast. An executor keeps one copy of a broadcast value,
 * so its tasks share the finder that the first of them compiles.
 */
final class PackedQuery implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most chars that writeUTF always takes. Unlike UTF-8, it keeps a lone surrogate. */
  private static final int PIECE = 65_535 / 3;

  private record Flag(Predicate<Query> isSet, UnaryOperator<Query> set) {}

  private static final List<Flag> FLAGS =
      List.of(
          new Flag(Query::ignoresCase, Query::ignoringCase),
          new Flag(Query::ignoresAccents, Query::ignoringAccents),
          new Flag(Query::matchesWholeWords, Query::matchingWholeWords),
          new Flag(Query::matchesAcrossLines, Query::matchingAcrossLines),
          new Flag(Query::matchesBothStrands, Query::matchingBothStrands),
          new Flag(Query::reportsAllEnds, Query::reportingAllEnds),
          new Flag(Query::requiresAll, Query::requiringAll));

  private final byte[] bytes;
  private transient @Nullable Finder finder;

  PackedQuery(Query query) {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(buffer)) {
      writeStrings(query.patterns(), out);
      for (int i = 0; i < query.patterns().size(); i++) {
        out.writeShort(query.maxErrors(i));
      }
      writeStrings(query.notPatterns(), out);
      out.writeUTF(query.distance().name());
      out.writeUTF(query.algorithm().name());
      for (Flag flag : FLAGS) {
        out.writeBoolean(flag.isSet().test(query));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bytes = buffer.toByteArray();
  }

  private static void writeStrings(List<String> strings, DataOutputStream out) throws IOException {
    out.writeInt(strings.size());
    for (String string : strings) {
      // A piece that is not full, if need be an empty one, ends the string.
      for (int from = 0; from <= string.length(); from += PIECE) {
        out.writeUTF(string.substring(from, Math.min(from + PIECE, string.length())));
      }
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
      Stream<String> patterns = readStrings(in);
      Query query = Query.of(once(patterns));
      // The function is asked once for each pattern, in their order.
      query = query.withMaxErrors(pattern -> readErrors(in));
      query = query.andNot(readStrings(in).toArray(String[]::new));
      query = query.withDistance(Distance.valueOf(in.readUTF()));
      query = query.withAlgorithm(Algorithm.valueOf(in.readUTF()));
      for (Flag flag : FLAGS) {
        query = in.readBoolean() ? flag.set().apply(query) : query;
      }
      return query;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("StreamToIterable") // A query iterates its patterns once.
  private static Iterable<String> once(Stream<String> strings) {
    return strings::iterator;
  }

  private static Stream<String> readStrings(DataInputStream in) throws IOException {
    return Stream.generate(() -> readString(in)).limit(in.readInt());
  }

  private static String readString(DataInputStream in) {
    try {
      String piece = in.readUTF();
      return piece.length() < PIECE ? piece : piece + readString(in);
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
