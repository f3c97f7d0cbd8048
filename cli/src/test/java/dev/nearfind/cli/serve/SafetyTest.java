package dev.nearfind.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.cli.serve.http.AccessControl;
import dev.nearfind.cli.serve.limit.ServerLimits;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafetyTest {
  private static final String QUERY = "{'patterns':['marble']}";

  private ServerFixture served;

  @BeforeEach
  void index(@TempDir Path folder) throws IOException {
    served = new ServerFixture(folder).write("a", "marble").update();
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
    assertThat(served.log).isEmpty();
  }

  private String withHost(String path, String host) throws IOException {
    return served.rawAnswer(
        "GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n");
  }

  @Test
  void onlyALoopbackHostIsServed() throws Exception {
    served.start();
    for (String host : List.of("localhost", "LOCALHOST:9", "127.0.0.1:80", "[::1]:7373")) {
      assertThat(withHost("/api/status", host)).as(host).startsWith("HTTP/1.1 200");
    }
    for (String host :
        List.of("site.example", "localhost.site.example", "127.0.0.1.site.example")) {
      assertThat(withHost("/api/status", host)).as(host).startsWith("HTTP/1.1 403");
      assertThat(withHost("/", host)).as(host).startsWith("HTTP/1.1 403");
    }
  }

  @Test
  void onlyItsOwnOriginIsServed() throws Exception {
    served.start();
    String own = "http://" + served.address().getAuthority();
    assertThat(served.send(served.request("/api/search", QUERY).header("Origin", own)).status())
        .isEqualTo(200);
    for (String origin : List.of("http://site.example", "null", "http://127.0.0.1:1", own + "0")) {
      served
          .send(served.request("/api/search", QUERY).header("Origin", origin))
          .isError(403, "forbidden", origin);
    }
  }

  @Test
  void aTokenGuardsEveryRouteButNotThePage() throws Exception {
    served.start(ServerLimits.DEFAULT, "sesame", false);
    for (String route : List.of("search", "tally", "export", "text", "status")) {
      served.post("/api/" + route, QUERY).isError(401, "unauthorized", "Bearer");
    }
    for (String wrong : List.of("Bearer sesam", "Bearer sesame2", "Bearer SESAME")) {
      served
          .send(served.request("/api/status").header("Authorization", wrong))
          .isError(401, "unauthorized", "wrong");
    }
    assertThat(
            served
                .send(served.request("/api/status").header("Authorization", "bearer sesame"))
                .status())
        .isEqualTo(200);
    assertThat(served.get("/").status()).isEqualTo(200);
  }

  @Test
  void anAddressBeyondLoopbackNeedsATokenAndTakesAnyHost() throws Exception {
    InetAddress elsewhere = InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 1});
    assertThatThrownBy(() -> new AccessControl(elsewhere, null))
        .hasMessageContaining("needs a token");
    assertThatThrownBy(() -> new AccessControl(elsewhere, ""))
        .hasMessageContaining("token must be");
    AccessControl access = new AccessControl(elsewhere, "sesame");
    access.checkSite("archive.example:7373", "https://archive.example:7373");
    assertThatThrownBy(() -> access.checkSite("archive.example", "http://site.example"))
        .hasMessageContaining("not allowed");
  }

  @Test
  void thePageHasAStrictPolicyAndNoOtherFileOfTheJarIsServed() throws Exception {
    served.start();
    ServerFixture.Answer page = served.get("/");
    assertThat(page.body()).contains("<title>nearfind</title>");
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'none'")
        .doesNotContain("unsafe");
    assertThat(page.headers().firstValue("Referrer-Policy")).contains("no-referrer");
    for (String path :
        List.of("/../SearchServer.class", "/%2e%2e/SearchServer.class", "/page/main.js")) {
      assertThat(withHost(path, "localhost")).as(path).startsWith("HTTP/1.1 40");
    }
  }
}
