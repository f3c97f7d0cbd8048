package dev.nearfind.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;

class ResumedOutputTest {
  private static final String WHOLE = "one\ntwo\nthree\n";

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  @Test
  void printsTheRestWhereverTheDaemonStopped() throws IOException {
    for (int sent = 0; sent <= WHOLE.length(); sent++) {
      for (int printed = 0; printed <= sent; printed++) {
        out.reset();
        resume(printed, sent, WHOLE);
        assertThat(out.toString(UTF_8)).isEqualTo(WHOLE.substring(printed));
      }
    }
  }

  @Test
  void printsNothingIfTheResultsHaveChanged() {
    for (String changed : new String[] {"one\nten\nthree\n", "one\n"}) {
      assertThatThrownBy(() -> resume(2, 8, changed)).hasMessageContaining("incomplete");
      assertThat(out.size()).isZero();
    }
  }

  private void resume(int printed, int sent, String again) throws IOException {
    CRC32C checksum = new CRC32C();
    checksum.update(WHOLE.getBytes(UTF_8), 0, sent);
    ResumedOutput resumed =
        new ResumedOutput(out, "%d:%x:%x".formatted(printed, sent, checksum.getValue()));
    byte[] bytes = again.getBytes(UTF_8);
    for (int at = 0; at < bytes.length; at += 3) {
      resumed.write(bytes, at, Math.min(3, bytes.length - at));
    }
    resumed.flush();
  }
}
