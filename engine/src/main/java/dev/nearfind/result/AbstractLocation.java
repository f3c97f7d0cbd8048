package dev.nearfind.result;

import dev.nearfind.Location;
import dev.nearfind.passage.TextOrigin;
import java.util.Optional;
import java.util.OptionalLong;

/** A location whose document, record and field are those of an origin. */
interface AbstractLocation extends Location {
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
