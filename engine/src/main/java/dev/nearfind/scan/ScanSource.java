package dev.nearfind.scan;

import dev.nearfind.text.sink.TextSink;
import java.io.IOException;
import java.util.function.Consumer;

/** Something that a scan reads, such as a file. */
public interface ScanSource {
  /** Returns the name of its document, or what the names of its members start with. */
  String name();

  /** Returns about how many bytes of text it has, or {@link Long#MAX_VALUE} if that is unknown. */
  long size();

  /**
   * Reads it, on some thread.
   *
   * @param inTurn takes what is to be run on the user's thread, in order with the results
   */
  void read(TextSink sink, Consumer<Runnable> inTurn) throws IOException;
}
