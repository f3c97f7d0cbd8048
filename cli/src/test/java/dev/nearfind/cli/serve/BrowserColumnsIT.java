package dev.nearfind.cli.serve;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Lists as people keep them, and the choice of their sheet, header and columns. */
class BrowserColumnsIT extends BrowserCase {
  private static final String OPEN = "#show-columns[aria-expanded=true]";

  @BeforeEach
  void serve() throws IOException {
    served
        .write("a.txt", "paid Zoë Pipkin today\nAda Wobble owes Acme Ltd\nsaw Mrs Pipkin\n")
        .update()
        .start();
  }

  private void paste(String list) {
    open("#listed=true&kind=text&k=0");
    browser.paste(list);
  }

  private void expectEntries(String... entries) throws Exception {
    browser.expect("#results .entry", entries);
  }

  @Test
  void aTitleIsNoEntryAndNamesAreJoinedGivenFirst() throws Exception {
    paste(
        "Watch list\tMarch\nCustomer ID\tFamily\tGiven\tMiddle\tAlso known as\tAlias 1\n7\tPipkin\tZoë\tB\t\tMrs Pipkin\n8\tNobody\tAt\t\tAcme Ltd\n");
    expectEntries("7 Zoë Pipkin", "8 Acme Ltd", "7 Mrs Pipkin");
    browser.expectCount(OPEN, 0);
  }

  @Test
  void aGuessOpensTheColumnsAndSaysWhy() throws Exception {
    paste("List ID\tName\tSurname\nL1\tAda\tWobble\nL1\tZoë\tPipkin\n");
    expectEntries("Zoë Pipkin", "Ada Wobble");
    browser.expectCount(OPEN, 1);
    browser.expect(
        "#list-doubts",
        "'List ID' repeats from row to row, so it is not used for ids. 'Name' is taken as the given name.");
    browser.choose("#preview th:nth-child(2) select", "-");
    expectEntries("Pipkin", "Wobble", "Pipkin");
    browser.expectThat("document.getElementById('list-doubts').hidden");
  }

  @Test
  void theSheetAndTheHeaderCanBeChosenAndSurviveAReload() throws Exception {
    open("#listed=true&kind=text&k=0");
    Path workbook = Path.of("src/test/resources/dev/nearfind/cli/serve/cover-sheet.xlsx");
    browser.find("#file").sendKeys(workbook.toAbsolutePath().toString());
    expectEntries("007 Zoë Pipkin", "008 Ada Wobble", "007 Mrs Pipkin");
    browser.expectCount(OPEN, 1);
    browser.choose("#header-row", "4");
    browser.expect("#preview th bdi", "008", "Wobble", "Ada");
    browser.choose("#sheet", "Firms");
    expectEntries("Acme Ltd");
    browser.driver.navigate().refresh();
    browser.expect("#list-note", "1 entry · sheet “Firms” · names from “Name”");
  }

  @Test
  void oddCellsCostNoMatchAndGiveNoFalseWarning() throws Exception {
    paste("[draft] Bea\n\"Zoë Pipkin\nMrs Pipkin\"\nAda\u00A0Wobble\nAda Wobble\n");
    expectEntries("2 Zoë Pipkin", "3 Ada Wobble", "2 Mrs Pipkin");
    browser.expect("#list-note", "3 entries · 1 repeated row merged");
    browser.expectThat("document.getElementById('query-warning').hidden");
    paste("name\tk\nAda Wobble\tn/a\nZoe Pipkin\t1\nAcme Ltd\tfew\n");
    expectEntries("Zoe Pipkin", "Ada Wobble", "Acme Ltd");
    browser.expectThat(
        "document.getElementById('list-note').textContent.includes('2 rows whose errors')");
  }
}
