package dev.nearfind.read.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import org.junit.jupiter.api.Test;

class NfcTest {
  @Test
  void everyCharacterComposesAsTheJdkHasIt() throws IOException {
    StringBuilder text = new StringBuilder();
    for (int c = 0x80; c <= 0xE01FF; c++) {
      if (Character.isDefined(c) && Character.getType(c) != Character.SURROGATE) {
        String one = Character.toString(c);
        // U+0345 sorts after every other mark, and so shows one that is taken for a letter.
        text.append(one).append(' ').append(Normalizer.normalize(one, Form.NFD));
        text.append(" x\u0345").append(one).append(' ');
      }
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    NfcNormalizer nfc = new NfcNormalizer((utf8, from, to) -> out.write(utf8, from, to - from));
    byte[] utf8 = text.toString().getBytes(UTF_8);
    nfc.write(utf8, 0, utf8.length);
    nfc.flush();
    assertThat(out.toByteArray()).isEqualTo(Normalizer.normalize(text, Form.NFC).getBytes(UTF_8));
  }

  @Test
  void anEndlessRunOfMarksIsNotHeld() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    NfcNormalizer nfc = new NfcNormalizer((utf8, from, to) -> out.write(utf8, from, to - from));
    byte[] marks = ("x" + "\u0301".repeat(50_000)).getBytes(UTF_8);
    nfc.write(marks, 0, marks.length);
    nfc.write(marks, 1, marks.length);
    assertThat(out.size()).isGreaterThan(190_000);
    nfc.flush();
    assertThat(out.size()).isEqualTo(200_001);
  }
}
