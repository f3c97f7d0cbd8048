package dev.nearfind.frontend.list;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Guessing the header and the columns of lists as people keep them. */
class ListTableTest {
  private static ListTable read(String name, String text, long headerLine) throws IOException {
    ListTable.Choices choices = new ListTable.Choices(ListTable.Layout.AUTO, headerLine, null);
    return ListTable.read(text.getBytes(UTF_8), name, choices, warning -> {});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Customer ID,Last name,First name,Aliases/7,Wobble,Ada,Bo | IDS FAMILY_NAME GIVEN_NAME NAMES | 0",
        "Watch list,March/Customer ID,Last name,First name,Aliases/7,Wobble,Ada, | IDS FAMILY_NAME GIVEN_NAME NAMES | 0",
        "Watch list, March//Ref;Full name;k/7;Ada Wobble;1 | IDS NAMES ERRORS | 0",
        "ID,Name,Surname/7,Ada,Wobble | IDS GIVEN_NAME FAMILY_NAME | 1",
        "ID,Name,Surname/7,Ada Wobble,Wobble | IDS NAMES UNUSED | 0",
        "Name;Vorname/Wobble;Ada | FAMILY_NAME GIVEN_NAME | 1",
        "Family,Given,Middle,Company/Wobble,Ada,B,Acme | FAMILY_NAME GIVEN_NAME NAME_PART UNUSED | 0",
        "Name,Also known as,Alias 1,A.K.A.,other_names/Ada,B,C,D,E | NAMES NAMES NAMES NAMES NAMES | 0",
        "List ID,Name/L1,Ada/L1,Bea | UNUSED NAMES | 1",
        "List ID,personId,Name/L1,1,Ada/L1,2,Bea | UNUSED IDS NAMES | 0",
        "id,name/7,Ada Wobble/7,Mrs Wobble | IDS NAMES | 0",
        "Name,Sequence/515F,GTGYCA | IDS NAMES | 1",
        "Sequence,Name/1,Ada | UNUSED NAMES | 0",
        "Name,Name in script/Ada,Ада | NAMES UNUSED | 1",
        "id,who,age/7,Ada Wobble,31 | IDS NAMES UNUSED | 1",
        "7,Ada Wobble/8,David | UNUSED NAMES | 1"
      })
  void columnsGetTheirRolesAndAGuessIsCalledOne(String text, String roles, int doubts)
      throws IOException {
    ListTable table = read("list.csv", text.replace('/', '\n'), 0);
    ColumnRoles guess = new ColumnRoles(table);
    assertThat(guess.roles().stream().map(Enum::name)).containsExactly(roles.split(" "));
    assertThat(guess.doubts()).hasSize(doubts);
    assertThat(table.origin().doubts()).isEmpty();
  }

  @Test
  void theHeaderCanBeAnyOfTheFirstRows() throws IOException {
    String text = "Debtors\tMarch\nNo.\tWho\n7\tAda\n";
    assertThat(read("paste", text, 0).rows()).hasSize(3);
    ListTable table = read("paste", text, 2);
    assertThat(table.columns()).containsExactly("No.", "Who");
    assertThat(table.rows()).hasToString("[[[7], [Ada]]]");
    assertThat(table.origin().firstRows()).containsEntry(1L, "Debtors, March");
    assertThat(read("paste", "7\tAda\nid\tname\n8\tBea\n", 0).origin().doubts()).hasSize(1);
  }

  @Test
  void aPastedCellLosesItsQuotesButAStrayQuoteCostsNoLine() throws IOException {
    assertThat(
            read("paste", "\"Ada \"\"Bo\"\" Wobble\nMrs Wobble\"\nBea\n\"Big\" Al\n\"Cy\nDee\n", 0)
                .rows())
        .hasToString(
            "[[[Ada \"Bo\" Wobble\nMrs Wobble]], [[Bea]], [[\"Big\" Al]], [[\"Cy]], [[Dee]]]");
  }

  @Test
  void aBracketMakesJsonOnlyOfWhatIsJson() throws IOException {
    assertThat(read("paste", "[draft] Ada\nBea\n", 0).rows())
        .hasToString("[[[[draft] Ada]], [[Bea]]]");
    assertThat(read("paste", "[1] Ada\n[2] Bea\n", 0).rows()).hasSize(2);
    assertThat(read("paste", "[\"Ada\", \"Bea\"]", 0).rows()).hasToString("[[[Ada]], [[Bea]]]");
    assertThatThrownBy(() -> read("paste", "[{\"name\": Ada}]", 0))
        .hasMessageContaining("bad JSON");
  }
}
