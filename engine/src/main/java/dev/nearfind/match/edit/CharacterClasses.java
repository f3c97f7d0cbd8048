package dev.nearfind.match.edit;

import dev.nearfind.text.unicode.Nucleotides;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Says which characters of a text each character of a pattern accepts. In a literal pattern each
 * accepts only itself. Otherwise each position holds the ASCII name of a set of ASCII characters,
 * such as the nucleotide code {@code R} for {@code A}, {@code G} and {@code R}.
 */
public final class CharacterClasses {
  public static final CharacterClasses LITERAL = new CharacterClasses(new byte[0][]);

  /** The members of each class, by its name. A class always has its own name as a member. */
  private final byte[][] members;

  /** Whether each class accepts each character, by {@code name << 7 | character}. */
  private final BitSet accepted = new BitSet();

  private CharacterClasses(byte[][] members) {
    this.members = members;
    for (int name = 0; name < members.length; name++) {
      for (byte member : members[name]) {
        accepted.set(name << 7 | member);
      }
    }
  }

  /** Returns the IUPAC codes. Each accepts the codes whose bases are all among its own. */
  public static CharacterClasses nucleotideCodes() {
    byte[][] members = new byte[128][];
    for (int name = 0; name < members.length; name++) {
      int bases = Nucleotides.basesOf(name);
      byte[] codes = new byte[128];
      int count = 0;
      for (int code = 'A'; bases != 0 && code <= 'z'; code++) {
        if (Nucleotides.basesOf(code) != 0 && (Nucleotides.basesOf(code) & ~bases) == 0) {
          codes[count++] = (byte) code;
        }
      }
      members[name] = Arrays.copyOf(codes, count);
    }
    return new CharacterClasses(members);
  }

  public boolean areLiteral() {
    return members.length == 0;
  }

  /** Returns whether a character of a pattern accepts a character of a text. */
  public boolean accepts(int wanted, int c) {
    return areLiteral() ? wanted == c : c >= 0 && c < 128 && accepted.get(wanted << 7 | c);
  }

  byte[] membersOf(int name) {
    return members[name];
  }
}
