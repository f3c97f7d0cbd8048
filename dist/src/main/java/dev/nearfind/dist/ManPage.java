package dev.nearfind.dist;

import dev.nearfind.cli.ProgramHelp;
import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.Option;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Writes the manual page, in roff, from the declared syntax of the commands. */
final class ManPage {
  private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}");

  private final StringBuilder page = new StringBuilder();

  private ManPage() {}

  static String of(List<CommandSyntax> commands, String version, String date) {
    ManPage manual = new ManPage();
    manual.request(".TH NEARFIND 1 %s \"nearfind %s\"".formatted(date, version));
    manual.request(".nh");
    manual.request(".ad l");
    manual.overview(commands);
    commands.forEach(manual::command);
    manual.request(".SH ENVIRONMENT");
    for (ProgramHelp.Variable variable : ProgramHelp.VARIABLES) {
      manual.item(variable.name(), "", variable.meaning());
    }
    manual.request(".SH EXIT STATUS");
    manual.text(ProgramHelp.EXIT_STATUS);
    return manual.page.toString();
  }

  private void overview(List<CommandSyntax> commands) {
    request(".SH NAME");
    text("nearfind - find every occurrence of patterns, exactly or within k errors");
    request(".SH SYNOPSIS");
    verbatim(ProgramHelp.USAGE + "\nnearfind --help | --version");
    request(".SH DESCRIPTION");
    text(ProgramHelp.DESCRIPTION);
    request(".SS Commands");
    for (CommandSyntax command : commands) {
      item(command.name(), "", command.summary());
    }
    request(".SS Examples");
    verbatim(ProgramHelp.EXAMPLES);
  }

  private void command(CommandSyntax command) {
    request(".SH NEARFIND " + command.name().toUpperCase(Locale.ROOT));
    for (String usage : command.usages()) {
      verbatim("nearfind " + command.name() + " " + usage);
    }
    request(".PP");
    text(command.description());
    for (CommandSyntax.Section section : command.sections()) {
      request(".SS " + escape(section.title()));
      for (Option option : section.options()) {
        item(String.join(", ", option.names()), option.valueSynopsis(), option.help());
      }
    }
    request(".SS Examples");
    verbatim(command.examples());
  }

  private void item(String bold, String italic, String description) {
    request(".TP");
    request("\\fB" + escape(bold) + "\\fI" + escape(italic) + "\\fR");
    text(description);
  }

  private void verbatim(String lines) {
    request(".nf");
    text(lines);
    request(".fi");
  }

  private void text(String lines) {
    request(escape(lines.stripTrailing()));
  }

  /** Adds a line of roff as it is. */
  private void request(String roff) {
    page.append(roff).append('\n');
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
