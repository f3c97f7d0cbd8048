package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The option {@code --everything}. */
class EverythingTest {
  @Test
  void scanAndSearchFindPathsHiddenFilesAndLinksAlike(@TempDir Path folder) throws IOException {
    Shell shell = new Shell(folder);
    shell.write("c/Pipkin/a.txt", "fig").write("c/Pipkin.bin", "\177ELF\0\1\2\3\0\0\7");
    shell.write("c/.b.html", "<p><a href='/Pipkin'>Pip&#107;in</a>");
    assertThat(shell.run("search --corpus c Pipkin").out()).isEmpty();
    shell.run("index --everything c");
    for (String command : new String[] {"scan --everything Pipkin c", "search Pipkin"}) {
      assertThat(shell.run(command).lines())
          .containsExactly(
              "c/.b.html:1:Pipkin",
              "c/.b.html[1].links:1:/Pipkin",
              "c/Pipkin.bin[1].path:1:c/Pipkin.bin",
              "c/Pipkin/a.txt[1].path:1:c/Pipkin/a.txt");
    }
    assertThat(shell.run("status").lines()).contains("root        c  --everything");
  }
}
