package dev.nearfind.cli.serve;

import static dev.nearfind.cli.serve.BrowserFirefox.DOWN;
import static dev.nearfind.cli.serve.BrowserFirefox.ENTER;
import static dev.nearfind.cli.serve.BrowserFirefox.ESCAPE;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main path in Firefox: from a first search, through a list and a review, to the exports. */
class BrowserFirefoxIT {
  @TempDir Path folder;

  @Test
  void aScreeningRunsFromTheFirstSearchToTheReport() throws Exception {
    Path downloads = Files.createDirectory(folder.resolve("downloads"));
    try (ServerFixture served = new ServerFixture(folder);
        BrowserFirefox firefox = new BrowserFirefox(folder.resolve("profile"), downloads)) {
      served
          .write("a.pdf", SampleFiles.pdf("cover", "paid Zoe Pipkin today"))
          .write("b.txt", "Ada Wobble owes")
          .update()
          .withOriginals()
          .start();
      firefox.connect();
      firefox.open(served.address().toString());
      firefox.click("#pattern");
      firefox.type("Wibble");
      firefox.expect("#results .differs", "o");

      firefox.load(
          "#file",
          Files.writeString(
              folder.resolve("list.csv"),
              "id,name\n007,Zoe Pipkin\n8,Ada Wobble\n9,Nobody Atall\n"));
      firefox.expect("#summary", "2 of 3 entries found · 2 matches in 2 documents");
      firefox.type(DOWN + ENTER);
      firefox.expect(".part h3", "page 1", "page 2");
      firefox.expectThat("document.querySelector('.part:last-child img')?.naturalHeight > 1000");
      firefox.type("cwours" + ENTER + "n");
      firefox.expect(".current", "Ada Wobble");
      firefox.type("d" + ESCAPE);
      firefox.expect(":focus mark", "Ada Wobble");
      firefox.expectThat("!history.state.dialog");

      firefox.reload();
      firefox.expect(".row[data-verdict=confirmed] mark", "Zoe Pipkin");
      firefox.expect("#unsaved", "2 marks not saved to a file");
      firefox.click("#unsaved");
      firefox.expect("#menu-outcome", "Saved nearfind-marks.xlsx.");
      firefox.click("#export summary");
      firefox.click("#export-report");
      Path report = downloads.resolve("nearfind-report.html");
      ServerFixture.eventually(
          () -> Files.exists(report) && Files.readString(report).endsWith("</html>\n"), true);
      assertThat(Files.readString(report))
          .contains("<mark>Zoe Pipkin</mark>", "page 2", "ours", "Nobody Atall");
      firefox.load("#baseline-file", downloads.resolve("nearfind-marks.xlsx"));
      firefox.expect("#summary", "0 of 3 entries found · 2 seen before");
      assertThat(firefox.faults).isEmpty();
    }
  }
}
