package dev.nearfind.dist;

import dev.nearfind.frontend.args.CommandSyntax;
import dev.nearfind.frontend.args.Option;
import java.util.ArrayList;
import java.util.List;

/** Writes the completion script for bash and zsh, from the declared syntax of the commands. */
@SuppressWarnings("InlineFormatString") // The templates are too long to read inline.
final class BashCompletion {
  private static final String SCRIPT =
      """
      # Completes nearfind's commands, options and their values in bash and zsh. Wherever it offers
      # nothing, the shell completes the names of files.

      _complete_nearfind() {
        local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]}
        local options='' words='' i
        COMPREPLY=()
        for ((i = 1; i < COMP_CWORD; i++)); do
          [ "${COMP_WORDS[i]}" != -- ] || return 0
        done
        # Bash splits --option=value into three words.
        if [ "$word" = = ]; then
          word=''
        elif [ "$previous" = = ]; then
          previous=${COMP_WORDS[COMP_CWORD-2]}
        fi
        if [ "$COMP_CWORD" = 1 ]; then
          options='--help --version' words='%s'
        else
          case ${COMP_WORDS[1]} in
      %s    esac
        fi
        case $word in -*) words=$options ;; esac
        # shellcheck disable=SC2207 # No word holds a space, and zsh has no mapfile.
        [ -z "$words" ] || COMPREPLY=($(compgen -W "$words" -- "$word"))
        return 0
      }

      if [ -n "${ZSH_VERSION-}" ]; then
        autoload -U +X compinit bashcompinit
        type compdef >/dev/null || compinit
        bashcompinit
      fi
      complete -o default -o bashdefault -F _complete_nearfind nearfind
      """;

  private static final String COMMAND_CASE =
      """
      %s)
        options='%s' words='%s'
        case $previous in
      %s  esac
        ;;
      """;

  private BashCompletion() {}

  static String of(List<CommandSyntax> commands) {
    StringBuilder cases = new StringBuilder();
    for (CommandSyntax command : commands) {
      cases.append(caseFor(command).indent(6));
    }
    List<String> names = commands.stream().map(CommandSyntax::name).toList();
    return SCRIPT.formatted(String.join(" ", names), cases);
  }

  private static String caseFor(CommandSyntax command) {
    List<String> names = new ArrayList<>();
    StringBuilder values = new StringBuilder();
    for (Option option : command.options()) {
      names.addAll(option.names());
      if (option.takesValue()) {
        values.append(
            "    %s) %swords='%s' ;;\n"
                .formatted(
                    String.join(" | ", option.names()),
                    option.valueIsOptional() ? "" : "options='' ",
                    String.join(" ", option.choices())));
      }
    }
    return COMMAND_CASE.formatted(
        command.name(), String.join(" ", names), String.join(" ", command.actions()), values);
  }
}
