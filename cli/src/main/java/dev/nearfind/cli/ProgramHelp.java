package dev.nearfind.cli;

import dev.nearfind.frontend.args.CommandSyntax;
import java.util.List;

/** The help of the program as a whole. The manual page is built from the same constants. */
public final class ProgramHelp {
  /** A variable of the environment that users may set. */
  public record Variable(String name, String meaning) {}

  public static final String USAGE = "nearfind COMMAND [options]";

  public static final String DESCRIPTION =
      "Finds every occurrence of one pattern or a million, exactly or within k errors.";

  public static final String EXAMPLES =
      """
      nearfind index letters
      nearfind search -k 2 'Ottoline Quillfeather'
      nearfind scan -i -k 1 -f names.txt --json letters
      """;

  public static final String EXIT_STATUS =
      "0 for a match or success, 1 for no match, 2 for an error.";

  public static final List<Variable> VARIABLES =
      List.of(
          new Variable(
              "NEARFIND_DAEMON",
              "off keeps searches from using the daemon; on lets them where CI is set"),
          new Variable("NEARFIND_INDEX", "the index to use when --index is not given"),
          new Variable("NEARFIND_JAVA_HOME", "the Java to use, 21 or newer"),
          new Variable("NEARFIND_JAVA_OPTS", "more flags for it, such as -Xmx1g"),
          new Variable("NEARFIND_TOKEN", "the token that 'serve' requires"),
          new Variable("NO_COLOR", "turns colour off, unless --color=always is given"));

  private ProgramHelp() {}

  /** Returns the text of {@code nearfind --help}. */
  static String text(List<CommandSyntax> commands) {
    StringBuilder list = new StringBuilder();
    for (CommandSyntax command : commands) {
      String operands = command.usages().getFirst().replace("[options]", "").strip();
      list.append("  %-26s %s\n".formatted(command.name() + " " + operands, command.summary()));
    }
    return """
        Usage: %s

        %s

        Commands:
        %s
        Examples:
        %s
        'nearfind COMMAND --help' lists a command's options; --version shows the version.
        Exit status: %s
        """
        .formatted(USAGE, DESCRIPTION, list, EXAMPLES.indent(2), EXIT_STATUS);
  }
}
