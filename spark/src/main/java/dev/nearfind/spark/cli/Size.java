package dev.nearfind.spark.cli;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a number of bytes as Spark's settings write it: 4096, 512m, 20g. */
final class Size implements ITypeConverter<Long> {
  private static final Pattern FORM = Pattern.compile("([0-9]{1,18})([kmgt]?)b?");

  @Override
  public Long convert(String text) {
    Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new TypeConversionException("'" + text + "' is not a size such as 512m or 20g");
    }
    int shift = parts.group(2).isEmpty() ? 0 : 10 * (1 + "kmgt".indexOf(parts.group(2)));
    return Math.min(Long.parseLong(parts.group(1)), Long.MAX_VALUE >> shift) << shift;
  }
}
