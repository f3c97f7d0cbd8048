package dev.nearfind.index;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.files.Notice;
import dev.nearfind.read.SourceReader;
import dev.nearfind.scan.ScanSource;
import dev.nearfind.text.sink.TextSink;
import java.io.InputStream;
import java.util.function.Consumer;

/** A stream of bytes, such as standard input, as something to scan. */
record StreamSource(
    String name,
    InputStream in,
    FileOptions options,
    Consumer<Notice> notices,
    Environment environment)
    implements ScanSource {

  @Override
  public long size() {
    return Long.MAX_VALUE;
  }

  @Override
  public void read(TextSink sink, Consumer<Runnable> inTurn) {
    new SourceReader(environment)
        .read(in, options, sink, FileSources.noticeRelay(name, inTurn, notices));
  }
}
