package dev.nearfind.result.hit;

import dev.nearfind.Location;
import dev.nearfind.result.passage.TextOrigin;
import java.util.Optional;
import java.util.OptionalLong;

/** Implements the document, record and field of a {@link Location} from a {@link TextOrigin}. */
interface TextOriginLocation extends Location {
  TextOrigin origin();

  @Override
  default String document() {
    return origin().document();
  }

  @Override
  default OptionalLong recordNumber() {
    return origin().record() == 0 ? OptionalLong.empty() : OptionalLong.of(origin().record());
  }

  @Override
  default Optional<String> recordId() {
    return Optional.ofNullable(origin().id());
  }

  @Override
  default Optional<String> field() {
    return Optional.ofNullable(origin().field());
  }
}
