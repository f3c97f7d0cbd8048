package dev.nearfind.update;

import dev.nearfind.text.sink.TextSink;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Passes text on to another sink, and tells a listener the length of each piece. */
public record TextCountingSink(TextSink sink, IntConsumer onText) implements TextSink {
  @Override
  public void document(String member) {
    sink.document(member);
  }

  @Override
  public void record(long number, @Nullable String id, @Nullable String field) {
    sink.record(number, id, field);
  }

  @Override
  public void write(byte[] utf8, int offset, int length) {
    onText.accept(length);
    sink.write(utf8, offset, length);
  }

  @Override
  public void pause() {
    sink.pause();
  }

  @Override
  public void expectAttachments() {
    sink.expectAttachments();
  }
}
