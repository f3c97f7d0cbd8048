package dev.nearfind.text.unicode;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * Generates the resource that {@link UnicodeProperties} reads, from a JDK that implements Unicode
 * 16. {@link UnicodeTableGenerator} runs it.
 */
final class PropertyTableGenerator {
  private static final String HEADER =
      """
      # Facts from the Unicode Character Database, version 16.0, for regular expressions. A line has the names of a
      # general category (gc), a script (sc) or a binary property (is), and after a colon its ranges of code points.
      """;

  /** The names of each general category, in the order of {@link Character#getType}. */
  private static final String[] CATEGORIES =
      """
      cn unassigned,lu uppercaseletter,ll lowercaseletter,lt titlecaseletter,lm modifierletter,\
      lo otherletter,mn nonspacingmark,me enclosingmark,mc spacingmark,nd decimalnumber digit,\
      nl letternumber,no othernumber,zs spaceseparator,zl lineseparator,zp paragraphseparator,\
      cc control cntrl,cf format,,co privateuse,cs surrogate,pd dashpunctuation,ps openpunctuation,\
      pe closepunctuation,pc connectorpunctuation,po otherpunctuation,sm mathsymbol,\
      sc currencysymbol,sk modifiersymbol,so othersymbol,pi initialpunctuation,pf finalpunctuation\
      """
          .split(",", -1);

  private static final List<String> GROUPS =
      List.of(
          "l letter",
          "m mark combiningmark",
          "n number",
          "p punctuation punct",
          "s symbol",
          "z separator",
          "c other");

  private final StringBuilder table = new StringBuilder(HEADER);
  private final byte[] types = new byte[CodePointSet.LIMIT];

  static String table() {
    PropertyTableGenerator generator = new PropertyTableGenerator();
    generator.addCategories();
    generator.addScripts();
    generator.addBinaryProperties();
    return generator.table.toString();
  }

  private void addCategories() {
    for (int c = 0; c < types.length; c++) {
      types[c] = (byte) Character.getType(c);
    }
    for (int type = 0; type < CATEGORIES.length; type++) {
      int wanted = type;
      if (!CATEGORIES[type].isEmpty()) {
        add("gc", CATEGORIES[type], c -> types[c] == wanted);
      }
    }
    for (String group : GROUPS) {
      add("gc", group, c -> CATEGORIES[types[c]].charAt(0) == group.charAt(0));
    }
    add(
        "gc",
        "lc casedletter",
        c -> types[c] >= Character.UPPERCASE_LETTER && types[c] <= Character.TITLECASE_LETTER);
    add("gc", "any", c -> true);
    add("gc", "ascii", c -> c < 0x80);
    add("gc", "assigned", c -> types[c] != Character.UNASSIGNED);
  }

  private void addScripts() {
    Map<String, CodePointSet.Builder> scripts = new TreeMap<>();
    for (int c = 0; c < types.length; c++) {
      if (types[c] != Character.UNASSIGNED
          && Character.UnicodeScript.of(c) != Character.UnicodeScript.UNKNOWN) {
        scripts
            .computeIfAbsent(
                Character.UnicodeScript.of(c).name(), name -> new CodePointSet.Builder())
            .add(c, c);
      }
    }
    scripts.forEach((name, set) -> add("sc", UnicodeProperties.normalize(name), set.build()));
  }

  private void addBinaryProperties() {
    add("is", "alphabetic alpha", Character::isAlphabetic);
    add("is", "lowercase lower", Character::isLowerCase);
    add("is", "uppercase upper", Character::isUpperCase);
    add(
        "is",
        "cased",
        c -> Character.isLowerCase(c) || Character.isUpperCase(c) || Character.isTitleCase(c));
    add(
        "is",
        "whitespace wspace space",
        c -> Character.isSpaceChar(c) || (c >= '\t' && c <= '\r') || c == 0x85);
    add("is", "ideographic ideo", Character::isIdeographic);
    add("is", "asciihexdigit ahex", HexFormat::isHexDigit);
    add(
        "is",
        "hexdigit hex",
        c -> HexFormat.isHexDigit(c >= 0xFF10 && c <= 0xFF46 ? c - 0xFEE0 : c));
    add("is", "bidimirrored bidim", Character::isMirrored);
    add("is", "joincontrol joinc", c -> c == 0x200C || c == 0x200D);
    add("is", "regionalindicator ri", c -> c >= 0x1F1E6 && c <= 0x1F1FF);
    add("is", "emoji", Character::isEmoji);
    add("is", "emojipresentation epres", Character::isEmojiPresentation);
    add("is", "emojimodifier emod", Character::isEmojiModifier);
    add("is", "emojimodifierbase ebase", Character::isEmojiModifierBase);
    add("is", "emojicomponent ecomp", Character::isEmojiComponent);
    add("is", "extendedpictographic extpict", Character::isExtendedPictographic);
    add("is", "word", Folding::isWordCharacter);
  }

  private void add(String tag, String names, IntPredicate property) {
    CodePointSet.Builder set = new CodePointSet.Builder();
    for (int c = 0, first = 0; c <= CodePointSet.LIMIT; c++) {
      if (c == CodePointSet.LIMIT || !property.test(c)) {
        set.add(first, c - 1);
        first = c + 1;
      }
    }
    add(tag, names, set.build());
  }

  private void add(String tag, String names, CodePointSet set) {
    for (String name : names.split(" ", -1)) {
      table.append(' ').append(tag).append('=').append(name);
    }
    table.append(" :");
    for (int range = 0; range < set.ranges(); range++) {
      table.append(String.format(Locale.ROOT, "%X-%X,", set.first(range), set.last(range)));
    }
    table.append('\n');
  }
}
