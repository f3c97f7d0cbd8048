package dev.nearfind.dist;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sets the help as a manual page. */
final class ManPage {
  private static final String TOP =
      """
      .nh
      .ad l
      .SH NAME
      nearfind \\- find every occurrence of patterns, exactly or within k errors
      .SH DESCRIPTION
      """;

  private static final String ENVIRONMENT =
      """
      .SH ENVIRONMENT
      .TP
      .B NEARFIND_INDEX
      the index to use when \\-\\-index is not given
      .TP
      .B NEARFIND_JAVA_HOME
      the Java to use, 21 or newer
      .TP
      .B NEARFIND_JAVA_OPTS
      more flags for it, such as \\-Xmx1g
      """;

  private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}");

  private ManPage() {}

  static String of(Help help, String version, String date) {
    StringBuilder page = new StringBuilder();
    page.append(".TH NEARFIND 1 %s \"nearfind %s\"\n".formatted(date, version)).append(TOP);
    set(help.overview(), page);
    help.commands()
        .forEach(
            (name, text) -> {
              page.append(".SH NEARFIND ").append(name.toUpperCase(Locale.ROOT)).append('\n');
              set(text, page);
            });
    return page.append(ENVIRONMENT).toString();
  }

  private static void set(String help, StringBuilder page) {
    for (String paragraph : help.split("\n\n", -1)) {
      List<String> lines = paragraph.lines().toList();
      if (lines.size() > 1 && lines.getFirst().endsWith(":")) {
        page.append(".SS ").append(escape(lines.getFirst().replaceFirst(":$", ""))).append('\n');
        lines = lines.subList(1, lines.size());
      } else {
        page.append(".PP\n");
      }
      String text = String.join("\n", lines);
      if (Help.OPTION.matcher(text).lookingAt()) {
        lines.forEach(line -> setOption(line, page));
      } else if (text.contains("  ") || text.startsWith("Usage:")) {
        page.append(".nf\n").append(escape(text.stripIndent())).append("\n.fi\n");
      } else {
        page.append(escape(text)).append('\n');
      }
    }
  }

  private static void setOption(String line, StringBuilder page) {
    Matcher option = Help.OPTION.matcher(line);
    String text = line.strip();
    if (option.matches()) {
      String value = option.group("value") == null ? "" : option.group("value");
      page.append(".TP\n\\fB").append(escape(option.group("names")));
      page.append("\\fI").append(escape(value)).append("\\fR\n");
      text = option.group("text");
    }
    if (text != null) {
      page.append(escape(text)).append('\n');
    }
  }

  private static String escape(String text) {
    String plain =
        text.replace("\\", "\\e")
            .replace("-", "\\-")
            .replace("'", "\\(aq")
            .replaceAll("(?m)^\\.", "\\\\&.");
    return NOT_ASCII
        .matcher(plain)
        .replaceAll(c -> "\\\\[u%04X]".formatted(c.group().codePointAt(0)));
  }
}
