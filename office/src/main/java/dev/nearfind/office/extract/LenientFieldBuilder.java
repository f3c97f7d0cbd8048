package dev.nearfind.office.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.stream.DefaultFieldBuilder;
import org.apache.james.mime4j.stream.RawField;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a line among the headers that is no valid header, as a field with a reserved name. By
 * itself, mime4j either drops such a line, or takes it for the start of the body and so misses the
 * headers that say how to decode the body.
 */
final class LenientFieldBuilder extends DefaultFieldBuilder {
  /** The name of such a field. Its body has one char for each byte of the line. */
  static final String MALFORMED = "(malformed)";

  LenientFieldBuilder() {
    super(/* maxlen= */ -1);
  }

  @Override
  public @Nullable RawField build() {
    try {
      return super.build();
    } catch (MimeException notAHeader) {
      String line = new String(getRaw().toByteArray(), ISO_8859_1);
      return line.isBlank() ? null : new RawField(MALFORMED, line);
    }
  }
}
