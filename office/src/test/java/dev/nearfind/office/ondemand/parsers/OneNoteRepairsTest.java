package dev.nearfind.office.ondemand.parsers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;

/** Finds in the bytes of a OneNote file what Tika loses. */
class OneNoteRepairsTest {
  @Test
  void accentsAndTheTextBeforeALinkAreRecovered() throws IOException {
    byte[] western = "Zoë".getBytes(ISO_8859_1);
    byte[] linked = "Ask Oswin \uFDDFHYPERLINK \"https://example.org\"here\0".getBytes(UTF_16LE);
    ByteBuffer file = ByteBuffer.allocate(200);
    file.order(ByteOrder.LITTLE_ENDIAN).position(7);
    file.putInt(western.length).put(western).putInt(linked.length).put(linked);
    OneNoteRepairs repairs = new OneNoteRepairs(new ByteArrayInputStream(file.array()));
    assertThat(repairs.restore("Zo\uFFFD")).isEqualTo("Zoë");
    assertThat(repairs.restore("Zoe")).isEqualTo("Zoe");
    assertThat(repairs.paragraphsWithLinks()).containsExactly("Ask Oswin here");
  }
}
