package dev.nearfind.dist;

import dev.nearfind.cli.Commands;
import dev.nearfind.frontend.args.CommandSyntax;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Writes the files that the archive holds beside the launcher and the jars. */
public final class GeneratedFiles {
  private GeneratedFiles() {}

  /** Takes the version, its timestamp, the folder of licences, and the folder to write to. */
  public static void main(String[] args) throws IOException {
    Path into = Path.of(args[3]);
    List<CommandSyntax> commands = Commands.syntaxes();
    String date = args[1].substring(0, args[1].indexOf('T'));
    write(into.resolve("share/man/man1/nearfind.1"), ManPage.of(commands, args[0], date));
    write(into.resolve("share/bash-completion/completions/nearfind"), BashCompletion.of(commands));
    write(into.resolve("THIRD-PARTY"), ThirdPartyNotices.of(bundledJars(), Path.of(args[2])));
  }

  /** The class path of this program is what the archive bundles. */
  private static List<Path> bundledJars() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(Files::isRegularFile)
        .filter(jar -> !String.valueOf(jar.getFileName()).startsWith("nearfind-"))
        .sorted(Comparator.comparing(jar -> String.valueOf(jar.getFileName())))
        .toList();
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
