package dev.nearfind.store.filter;

import dev.nearfind.match.pattern.Requirement;
import dev.nearfind.text.MessageQuoting;
import dev.nearfind.text.Utf8;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes a requirement for {@code --explain}, such as {@code 'kettle' AND ('lid' OR 'spout'~1)}.
 */
final class RequirementDescription {
  private static final int MAX_PARTS_SHOWN = 8;

  private RequirementDescription() {}

  /** Describes those parts of a requirement from which a builder can make a filter. */
  static String of(Requirement requirement, FilterBuilder builder) {
    return describe(requirement, builder, /* nested= */ false);
  }

  private static String describe(Requirement requirement, FilterBuilder builder, boolean nested) {
    if (requirement instanceof Requirement.Literal literal) {
      return MessageQuoting.of(Utf8.decode(literal.bytes(), literal.from(), literal.to()))
          + (literal.k() > 0 ? "~" + literal.k() : "");
    }
    List<Requirement> all =
        requirement instanceof Requirement.AllOf and
            ? and.parts()
            : requirement instanceof Requirement.AnyOf or ? or.parts() : List.of();
    List<Requirement> used = all.stream().filter(part -> builder.build(part) != null).toList();
    if (used.size() == 1) {
      return describe(used.getFirst(), builder, nested);
    }
    String text =
        Stream.concat(
                used.stream()
                    .limit(MAX_PARTS_SHOWN)
                    .map(part -> describe(part, builder, /* nested= */ true)),
                used.size() > MAX_PARTS_SHOWN ? Stream.of("...") : Stream.empty())
            .collect(
                Collectors.joining(requirement instanceof Requirement.AllOf ? " AND " : " OR "));
    return nested ? "(" + text + ")" : text;
  }
}
