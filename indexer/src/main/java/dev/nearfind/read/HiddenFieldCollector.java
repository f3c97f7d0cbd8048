package dev.nearfind.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.io.ByteSpool;
import dev.nearfind.read.io.SpoolChannel;
import dev.nearfind.read.spi.HiddenField;
import dev.nearfind.read.text.NfcNormalizer;
import dev.nearfind.text.sink.TextSink;
import java.io.Closeable;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Holds the hidden fields of a record until its visible text has ended. */
final class HiddenFieldCollector implements Closeable {
  /** Bounds the memory that is spent on leaving out repeats. */
  private static final int MAX_REMEMBERED_CHARS = 1 << 20;

  private final Map<HiddenField, ByteSpool> texts = new EnumMap<>(HiddenField.class);
  private final Set<String> remembered = new HashSet<>();
  private long rememberedChars;

  /** Adds a line. A property or a link that the record already has is not added again. */
  void add(HiddenField field, String value) throws IOException {
    String line = value.replace("\r\n", "\n").replace('\r', '\n').replace("\0", "").strip();
    if (line.isEmpty() || (field != HiddenField.DELETED && isRepeat(field + line))) {
      return;
    }
    ByteSpool text = texts.computeIfAbsent(field, first -> new ByteSpool(SpoolChannel.IN_MEMORY));
    text.write((line + "\n").getBytes(UTF_8));
    String unescaped = field == HiddenField.LINKS ? unescape(line) : line;
    if (!unescaped.equals(line)) {
      text.write((unescaped + "\n").getBytes(UTF_8));
    }
  }

  private boolean isRepeat(String key) {
    if (remembered.contains(key)) {
      return true;
    }
    rememberedChars += key.length();
    if (rememberedChars <= MAX_REMEMBERED_CHARS) {
      remembered.add(key);
    }
    return false;
  }

  /** A name in a URL has %20 for each space, so it is found only in the decoded form. */
  private static String unescape(String url) {
    try {
      return URLDecoder.decode(url.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return url;
    }
  }

  boolean isEmpty() {
    return texts.isEmpty();
  }

  /**
   * Writes the fields as those of a record, and starts again empty. {@code nfc} writes to the sink.
   */
  void moveTo(TextSink sink, NfcNormalizer nfc, long record, @Nullable String id)
      throws IOException {
    for (Map.Entry<HiddenField, ByteSpool> field : texts.entrySet()) {
      sink.record(record, id, field.getKey().fieldName());
      nfc.writeAll(field.getValue());
    }
    close();
  }

  @Override
  public void close() throws IOException {
    for (ByteSpool text : texts.values()) {
      text.close();
    }
    texts.clear();
    remembered.clear();
    rememberedChars = 0;
  }
}
