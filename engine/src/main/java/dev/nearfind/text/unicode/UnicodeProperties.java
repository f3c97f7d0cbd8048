package dev.nearfind.text.unicode;

import static java.util.Objects.requireNonNull;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * General categories, scripts and some binary properties as of Unicode 16, read from {@code
 * properties.txt}, so that they are the same on every JVM. Thread-safe.
 */
public final class UnicodeProperties {
  /** What a name stands for. */
  public enum Kind {
    CATEGORY("gc"),
    SCRIPT("sc"),
    BINARY("is");

    /** The start of its lines in the table. */
    private final String tag;

    Kind(String tag) {
      this.tag = tag;
    }
  }

  private static final Map<String, CodePointSet> KNOWN = new ConcurrentHashMap<>();
  private static final int SCRIPT_CODE_LETTERS = 4;
  private static final int HEX = 16;

  /** Loaded when the first property is asked for. */
  private static final class Table {
    static final String TEXT =
        new String(TableFile.read("properties.txt"), StandardCharsets.ISO_8859_1);
  }

  private UnicodeProperties() {}

  /** Returns the characters for which {@link Folding#isWordCharacter} holds. */
  public static CodePointSet wordCharacters() {
    return requireNonNull(find(Kind.BINARY, "word"));
  }

  /** Returns a name as Unicode compares it: in lower case, with no space, hyphen or underscore. */
  public static String normalize(String name) {
    return name.toLowerCase(Locale.ROOT).replace(" ", "").replace("_", "").replace("-", "");
  }

  /** Returns the characters that have a property, by its normalised name, or null if unknown. */
  public static @Nullable CodePointSet find(Kind kind, String name) {
    String key = kind.tag + "=" + name;
    CodePointSet set = KNOWN.get(key);
    if (set == null) {
      set = read(key);
      if (set == null && kind == Kind.SCRIPT && name.length() == SCRIPT_CODE_LETTERS) {
        set = readScriptByCode(name);
      }
      if (set != null) {
        KNOWN.put(key, set);
      }
    }
    return set;
  }

  private static @Nullable CodePointSet readScriptByCode(String code) {
    try {
      return read(Kind.SCRIPT.tag + "=" + normalize(Character.UnicodeScript.forName(code).name()));
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  /** A line holds its keys, each with a space on both sides, then a colon, and then its ranges. */
  private static @Nullable CodePointSet read(String key) {
    int found = Table.TEXT.indexOf(" " + key + " ");
    if (found < 0) {
      return null;
    }
    CodePointSet.Builder set = new CodePointSet.Builder();
    int at = Table.TEXT.indexOf(':', found) + 1;
    while (Table.TEXT.charAt(at) != '\n') {
      int dash = Table.TEXT.indexOf('-', at);
      int end = Table.TEXT.indexOf(',', dash);
      set.add(
          Integer.parseInt(Table.TEXT, at, dash, HEX),
          Integer.parseInt(Table.TEXT, dash + 1, end, HEX));
      at = end + 1;
    }
    return set.build();
  }
}
