package dev.nearfind.cli.serve;

import static dev.nearfind.cli.serve.ServerFixture.json;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reading a list file into a table. */
class ListRouteTest {
  @TempDir static Path folder;
  private static ServerFixture served;

  @BeforeAll
  static void serve() throws IOException {
    served = new ServerFixture(folder).write("a", "marble").update().start();
  }

  @AfterAll
  static void stop() throws IOException {
    served.close();
  }

  private static ServerFixture.Answer send(String parameters, byte[] file) throws Exception {
    return served.send(
        served
            .request("/api/list?" + parameters)
            .POST(HttpRequest.BodyPublishers.ofByteArray(file)));
  }

  private static JsonNode read(String parameters, String text) throws Exception {
    return send(parameters, text.getBytes(UTF_8)).ok();
  }

  @Test
  void linesWithCommasAndWordsLikeHeadersAreAllEntries() throws Exception {
    assertThat(read("", "Acme Company\nPipkin, Zoe\n\n name \n"))
        .isEqualTo(
            json(
                "{'layout':'lines','columns':[''],'rows':[['Acme Company'],['Pipkin, Zoe'],['name']]}"));
  }

  @Test
  void pastedColumnsKeepTheirFirstRowUnlessItNamesThem() throws Exception {
    assertThat(read("", "Pipkin, Zoe\tW1\nAda\tW2\n"))
        .isEqualTo(
            json(
                "{'layout':'noHeader','columns':['',''],'rows':[['Pipkin, Zoe','W1'],['Ada','W2']]}"));
    assertThat(read("", "Full name\tRef\nAda\tW2\n"))
        .isEqualTo(json("{'layout':'header','columns':['Full name','Ref'],'rows':[['Ada','W2']]}"));
    assertThat(read("layout=header", "Nom\tRef\nAda\tW2\n").get("rows"))
        .isEqualTo(json("[['Ada','W2']]"));
  }

  @Test
  void noRowIsLostAboveTheOneThatLooksLikeAHeader() throws Exception {
    assertThat(read("name=a.csv", "Ada\nZoe,W2\nBea,W3\n").get("rows"))
        .isEqualTo(json("[['Ada'],['Zoe','W2'],['Bea','W3']]"));
  }

  @Test
  void aTitleAndARowThatIsTooWideAreReported() throws Exception {
    JsonNode table =
        send("name=a.csv", "\uFEFFDebtors\r\nid;name\r\n1;Zoë;x\r\n".getBytes(UTF_16LE)).ok();
    assertThat(table.get("rows")).isEqualTo(json("[['1','Zoë','x']]"));
    assertThat(table.get("warnings").toString())
        .contains("header is on line 2", "line 3 has more cells");
  }

  @Test
  void jsonFastaAndWorkbooksAreTablesToo() throws Exception {
    assertThat(read("", "{\"name\":\"Ada\"}\n{\"aka\":[\"A\",\"B\"],\"name\":\"Bea\"}"))
        .isEqualTo(
            json(
                "{'layout':'header','columns':['name','aka'],'rows':[['Ada'],['Bea',['A','B']]]}"));
    assertThat(read("", ">p1 forward\nGATT\nACA\n").get("rows"))
        .isEqualTo(json("[['p1','GATTACA']]"));
    byte[] workbook =
        Files.readAllBytes(
            Path.of("../office/src/test/resources/dev/nearfind/office/samples/stock.xlsx"));
    JsonNode all = send("layout=noHeader", workbook).ok().get("rows");
    JsonNode belowHeader = send("layout=header", workbook).ok().get("rows");
    assertThat(belowHeader).isNotEmpty();
    assertThat(all).hasSizeGreaterThan(belowHeader.size()).containsAll(belowHeader);
  }

  @Test
  void whatCannotBeReadIsRefusedWithItsPlace() throws Exception {
    String unclosed = "id,name\n1,\"Ada\n2,Bea\n";
    send("name=a.csv", unclosed.getBytes(UTF_8))
        .isError(400, "badRequest", "a.csv: line 2: a quote");
    assertThat(read("name=a.csv&layout=lines", unclosed).get("rows")).hasSize(3);
    send("", "%PDF-1.4".getBytes(UTF_8)).isError(400, "badRequest", "a list must be CSV");
    send("layout=wide", new byte[0]).isError(400, "badRequest", "'layout' must be one of");
    assertThat(read("", "").get("rows")).isEmpty();
  }

  @Test
  void theSheetAndTheHeaderAreGuessedAndCanBeChosen() throws Exception {
    byte[] workbook;
    try (InputStream in = ListRouteTest.class.getResourceAsStream("cover-sheet.xlsx")) {
      workbook = in.readAllBytes();
    }
    JsonNode table = send("details=true", workbook).ok();
    assertThat(table.get("sheets")).isEqualTo(json("['Read me','People','Firms']"));
    assertThat(table.get("sheet").asText()).isEqualTo("People");
    assertThat(table.get("headerRow").asInt()).isEqualTo(2);
    assertThat(table.get("roles")).isEqualTo(json("['ids','familyName','givenName','names']"));
    assertThat(table.at("/doubts/table")).hasSize(1);
    assertThat(send("sheet=firms", workbook).ok().get("rows")).isEqualTo(json("[['Acme Ltd']]"));
    assertThat(send("headerRow=1", workbook).ok().at("/columns/0").asText())
        .isEqualTo("Watch list");
    send("sheet=Cats", workbook).isError(400, "badRequest", "the sheets are 'Read me', ");
  }

  @Test
  void rtfIsReadAsAReaderSeesIt() throws Exception {
    assertThat(read("name=n.rtf", "{\\rtf1\\ansi Zo\\'eb Pipkin\\par Ada\\par}").get("rows"))
        .isEqualTo(json("[['Zoë Pipkin'],['Ada']]"));
  }
}
