package dev.nearfind.office.extract;

import com.rtfparserkit.rtf.Command;

/** What the control words of RTF mean for its text. */
final class RtfControlWords {
  private RtfControlWords() {}

  /** Returns whether a destination is a part of an equation that holds text, not its properties. */
  static boolean isEquationText(Command destination) {
    return switch (destination) {
      case mmath,
          moMath,
          moMathPara,
          mr,
          me,
          mf,
          mnum,
          mden,
          md,
          mfunc,
          mfName,
          mnary,
          mrad,
          mdeg,
          msSub,
          msSup,
          msSubSup,
          msub,
          msup ->
          true;
      default -> false;
    };
  }

  /** Returns the character that a control word stands for, or an empty string. */
  static String textOf(Command symbol) {
    return switch (symbol) {
      case par, line, row, nestrow, page, sect, column -> "\n";
      case tab, cell, nestcell -> "\t";
      case nonbreakingspace, emspace, enspace, qmspace -> " ";
      case nonbreakinghyphen -> "-";
      case emdash -> "—";
      case endash -> "–";
      case bullet -> "•";
      case lquote -> "‘";
      case rquote -> "’";
      case ldblquote -> "“";
      case rdblquote -> "”";
      case zwj -> "\u200D";
      case zwnj -> "\u200C";
      case backslash -> "\\";
      case opencurly -> "{";
      case closecurly -> "}";
      default -> "";
    };
  }
}
