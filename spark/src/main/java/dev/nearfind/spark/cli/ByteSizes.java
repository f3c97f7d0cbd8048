package dev.nearfind.spark.cli;

import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.args.UsageException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a number of bytes as Spark's settings write it: 4096, 512m, 20g. */
final class ByteSizes {
  private static final Pattern FORM = Pattern.compile("([0-9]{1,18})([kmgt]?)b?");

  private ByteSizes() {}

  /** Returns the value of an option, if it was given. */
  static Optional<Long> of(ParsedArguments arguments, Option option) {
    return arguments.value(option).map(text -> parse(option, text));
  }

  private static long parse(Option option, String text) {
    Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new UsageException(
          option.name() + ": '" + text + "' is not a size such as 512m or 20g");
    }
    int shift = parts.group(2).isEmpty() ? 0 : 10 * (1 + "kmgt".indexOf(parts.group(2)));
    return Math.min(Long.parseLong(parts.group(1)), Long.MAX_VALUE >> shift) << shift;
  }
}
