package dev.nearfind.office.ocr;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.Environment;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TesseractProcessTest {
  @Test
  @Timeout(120)
  void aProcessThatNeverReadsItsInputIsKilledAtTheLimit() throws Exception {
    List<String> command = List.of("/bin/sh", "-c", "exec sleep 600");
    assertThatThrownBy(
            () ->
                TesseractProcess.run(
                    command, Environment.ofProcess(), new byte[1 << 20], Duration.ofSeconds(1)))
        .isInstanceOf(IOException.class)
        .hasMessage("OCR took longer than the limit of 1 seconds");
    // A process that was left running would keep this waiting until the test's timeout.
    for (ProcessHandle child : ProcessHandle.current().children().toList()) {
      child.onExit().get();
    }
  }
}
