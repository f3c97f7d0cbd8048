package dev.nearfind.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The names that users type for enum constants: {@code RABIN_KARP} is {@code rabin-karp}. */
final class EnumNames {
  private EnumNames() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static List<String> of(Enum<?>[] constants) {
    List<String> names = new ArrayList<>();
    for (Enum<?> constant : constants) {
      names.add(of(constant));
    }
    return names;
  }

  static String constantName(String typed) {
    return typed.toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
