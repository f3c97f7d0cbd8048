package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearfind.files.FileOptions;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reading a whole document, and its original file. */
class DocumentRouteTest {
  @TempDir Path folder;
  private ServerFixture served;

  @BeforeEach
  void makeFixture() throws IOException {
    served = new ServerFixture(folder);
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
  }

  private String route(String route, String file) {
    return "/api/" + route + "?doc=" + URLEncoder.encode(served.doc(file), UTF_8);
  }

  private HttpResponse<byte[]> bytes(String path) throws Exception {
    HttpResponse<byte[]> response =
        served.client.send(served.request(path).build(), HttpResponse.BodyHandlers.ofByteArray());
    assertThat(response.statusCode()).as(new String(response.body(), UTF_8)).isEqualTo(200);
    return response;
  }

  @Test
  void everyPageOfAPdfIsThereAndTheRouteForOneTextSaysHowToAskForIt() throws Exception {
    served.write("a.pdf", SampleFiles.pdf("one", "two", "three")).update().start();
    JsonNode document = served.get(route("document", "a.pdf") + "&recordNumber=2").ok();
    assertThat(
            document
                .get("parts")
                .valueStream()
                .map(
                    part ->
                        part.get("recordKind").asText()
                            + " "
                            + part.get("record")
                            + " "
                            + part.get("text").asText().strip()))
        .containsExactly("page 1 one", "page 2 two", "page 3 three");
    assertThat(document.fieldNames()).toIterable().containsExactly("doc", "parts");
    served
        .get(route("text", "a.pdf"))
        .isError(404, "notFound", "has a text for each page: name one, such as 'recordNumber' 1");
  }

  @Test
  void theCursorsLeadThroughALongTextInBothDirectionsUntilItChanges() throws Exception {
    String text =
        IntStream.range(0, 40_000)
            .mapToObj(i -> "😀 line " + i + "\n")
            .collect(Collectors.joining());
    served.write("long.txt", text).update().start();
    String route = route("document", "long.txt");
    JsonNode middle = served.get(route + "&start=250000").ok();
    JsonNode part = middle.get("parts").get(0);
    assertThat(part.get("start").asInt()).isBetween(1, 250_000);
    assertThat(part.get("text").asText())
        .startsWith("😀 line " + (part.get("line").asInt() - 1) + "\n");
    StringBuilder joined = new StringBuilder(part.get("text").asText());
    for (String way : List.of("earlier", "later")) {
      for (JsonNode at = middle; at.has(way); ) {
        at = served.get(route + "&cursor=" + at.get(way).asText()).ok();
        joined.insert(
            way.equals("later") ? joined.length() : 0, at.get("parts").get(0).get("text").asText());
      }
    }
    assertThat(joined.toString().equals(text)).isTrue();

    served.get(route + "&cursor=x").isError(400, "badRequest", "'cursor' must be");
    served.write("long.txt", "short").update();
    served
        .get(route + "&cursor=" + middle.get("later").asText())
        .isError(410, "cursorExpired", "has changed");
  }

  @Test
  void withoutTheOptionNoOriginalIsOpened() throws Exception {
    served.write("a.txt", "marble").update().start();
    served.get(route("original", "a.txt")).isError(403, "forbidden", "--originals");
  }

  @Test
  void anOriginalIsADownloadAndNeverActiveContent() throws Exception {
    String page = "<script>alert(1)</script>";
    served.write("a b;.html", page).update().withOriginals().start();
    HttpResponse<byte[]> file = bytes(route("original", "a b;.html"));
    assertThat(file.body()).asString(UTF_8).isEqualTo(page);
    assertThat(file.headers().firstValue("Content-Type")).contains("application/octet-stream");
    assertThat(file.headers().firstValue("Content-Disposition"))
        .contains("attachment; filename*=UTF-8''a%20b%3B.html");
    assertThat(file.headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("sandbox");
    served
        .get(route("original", "a b;.html") + "&page=1")
        .isError(404, "notFound", "neither a PDF nor a scan");
  }

  @Test
  void onlyFilesThatTheIndexReadAreServedAndOnlyAsTheyWere() throws Exception {
    Path outside = Files.writeString(folder.resolve("outside"), "secret");
    served
        .write("in/a.txt", "marble")
        .write("in/.hidden", "x")
        .write("in/program", "\177ELF\0\0")
        .write("b.txt", "marble")
        .update()
        .put("text", served.doc("../outside"));
    served
        .write("in/new.txt", "x")
        .withOriginals()
        .startIndexing(served.files.resolve("in"))
        .finishIndexing();
    for (String name :
        List.of(
            "../outside",
            "in/../../outside",
            "in/.hidden",
            "in/program",
            "in/new.txt",
            "in",
            "b.txt")) {
      assertThat(served.get(route("original", name)).status()).as(name).isEqualTo(404);
    }
    assertThat(served.get(route("document", "in/a.txt")).ok().get("original"))
        .isEqualTo(ServerFixture.json("{'name':'a.txt','changed':false}"));

    Files.delete(served.files.resolve("in/a.txt"));
    served.get(route("original", "in/a.txt")).isError(409, "changed", "has changed or gone");
    Files.createSymbolicLink(served.files.resolve("in/a.txt"), outside);
    served.get(route("original", "in/a.txt")).isError(409, "changed", "has changed or gone");
    assertThat(served.get(route("document", "in/a.txt")).ok().at("/original/changed").asBoolean())
        .isTrue();
  }

  @Test
  void theRightPageIsDrawnEvenOfAnAttachmentInAnArchive() throws Exception {
    byte[] pdf = SampleFiles.pdf("i", "WWWWWWWWWWWWWWWWWWWW");
    byte[] box = SampleFiles.zip("a.eml", SampleFiles.mail("see", "b.pdf", pdf).getBytes(UTF_8));
    served
        .write("a.pdf", pdf)
        .write("box.zip", box)
        .update(FileOptions.defaults().extractingText())
        .withOriginals()
        .start();
    for (String name : List.of("a.pdf", "box.zip!/a.eml!/b.pdf")) {
      assertThat(darkPixels(name, 1)).isBetween(10L, 500L);
      assertThat(darkPixels(name, 2)).isGreaterThan(2_000);
    }
    served.get(route("original", "a.pdf") + "&page=3").isError(404, "notFound", "it has no page 3");
    assertThat(bytes(route("original", "box.zip!/a.eml!/b.pdf")).body()).isEqualTo(box);
  }

  private long darkPixels(String name, int page) throws Exception {
    HttpResponse<byte[]> png = bytes(route("original", name) + "&page=" + page);
    assertThat(png.headers().firstValue("Content-Type")).contains("image/png");
    assertThat(png.headers().firstValue("Nearfind-Pages")).contains("2");
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png.body()));
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    return IntStream.of(pixels).filter(pixel -> (pixel & 0xFF) < 128).count();
  }
}
