package dev.nearfind.result.select;

import dev.nearfind.result.passage.PassageSource;
import dev.nearfind.result.passage.TextOrigin;
import org.jspecify.annotations.Nullable;

/** A source that passes on the passages of another, with fewer matches. */
abstract class PassageFilter implements PassageSource {
  final PassageSource source;

  PassageFilter(PassageSource source) {
    this.source = source;
  }

  @Override
  public void start(NeededText wanted) {
    source.start(wanted);
  }

  @Override
  public void skip(String document) {
    source.skip(document);
  }

  @Override
  public @Nullable NeighbourReader neighbourReader() {
    return source.neighbourReader();
  }

  @Override
  public void onReported(TextOrigin origin) {
    source.onReported(origin);
  }

  @Override
  public void close() {
    source.close();
  }
}
