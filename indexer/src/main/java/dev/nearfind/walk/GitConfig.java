package dev.nearfind.walk;

import java.util.List;

/** Reads the one setting of git's that the walk needs. Like ripgrep, it follows no includes. */
final class GitConfig {
  private GitConfig() {}

  /** Returns the last value of {@code core.excludesFile}, or "" if there is none. */
  static String excludesFile(List<String> lines) {
    String value = "";
    boolean inCore = false;
    for (String line : lines) {
      String setting = line.strip();
      if (setting.startsWith("[")) {
        inCore = setting.regionMatches(true, 0, "[core]", 0, "[core]".length());
        setting = setting.substring(setting.indexOf(']') + 1);
      }
      String[] sides = setting.split("=", 2);
      if (inCore && sides.length == 2 && sides[0].strip().equalsIgnoreCase("excludesFile")) {
        value = unquote(sides[1]);
      }
    }
    return value;
  }

  private static String unquote(String text) {
    StringBuilder value = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"') {
        quoted = !quoted;
      } else if (!quoted && (c == '#' || c == ';')) {
        break;
      } else {
        value.append(c == '\\' && i + 1 < text.length() ? text.charAt(++i) : c);
      }
    }
    return value.toString().strip();
  }
}
