package dev.nearfind.frontend.args;

import dev.nearfind.option.QueryOption;
import dev.nearfind.option.QueryOptionValues;
import java.util.ArrayList;
import java.util.List;

/** The table of query options, as options of a command line. */
public final class QueryFlags {
  /** Indexed by the ordinal of the query option. */
  private static final List<Option> FLAGS = createFlags();

  private QueryFlags() {}

  private static List<Option> createFlags() {
    List<Option> flags = new ArrayList<>();
    for (QueryOption option : QueryOption.values()) {
      String names = String.join(" ", option.flags());
      flags.add(Option.valued(names, option.label(), option.help()).withChoices(option.choices()));
    }
    return flags;
  }

  /** Returns the command-line option for a query option. */
  @SuppressWarnings("EnumOrdinal") // An EnumMap would load reflection at every start.
  public static Option of(QueryOption option) {
    return FLAGS.get(option.ordinal());
  }

  /** Returns the options that the help lists in a section. */
  public static List<Option> in(QueryOption.Section section) {
    List<Option> flags = new ArrayList<>();
    for (QueryOption option : QueryOption.values()) {
      if (option.section() == section) {
        flags.add(of(option));
      }
    }
    return flags;
  }

  /**
   * Returns the query options of a command line. Of an option that has one value, only the last use
   * is checked and counts.
   *
   * @throws dev.nearfind.option.InvalidOptionException if a value does not suit its option
   */
  public static QueryOptionValues valuesIn(ParsedArguments arguments) {
    QueryOptionValues values = new QueryOptionValues();
    for (QueryOption option : QueryOption.values()) {
      List<String> given = arguments.values(of(option));
      if (option.kind() == QueryOption.Kind.PATTERNS) {
        for (String value : given) {
          values.add(option, value);
        }
      } else if (!given.isEmpty()) {
        values.add(option, given.getLast());
      }
    }
    return values;
  }
}
