package dev.nearfind.text.unicode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.text.Utf8;
import dev.nearfind.text.Utf8Buffer;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LooseTextTest {
  private static final String[] PIECES = {
    "The quick, brown Fox_09 @[`{/:",
    "Z",
    " ",
    "\n",
    "ß",
    "\uFDFA",
    "Я",
    "東",
    "𝐀",
    "\u0301",
    "😀",
    "。"
  };

  @ParameterizedTest
  @CsvSource({
    "Straße 3, strasse3",
    "ﬁnØ’Œ, finooe",
    "٣½Ⅷ, 312viii",
    "ЁЙςİ, еиσi",
    "ｶﾞガ한, カカ한",
    "a\u00AD\u200B\u02BC_b, ab"
  })
  void onlyPlainLettersAndDigitsAreLeft(String text, String loose) {
    assertThat(LooseCharacters.reduce(text)).isEqualTo(loose);
  }

  @Test
  void noCharacterOutgrowsTheRoomThatIsKeptForIt() {
    byte[] out = new byte[LooseCharacters.MAX_BYTES];
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      int length = LooseCharacters.put(c, out, 0);
      if (length != LooseCharacters.length(c)
          || 3 * length > Utf8.length(c) * LooseCharacters.MAX_BYTES) {
        throw new AssertionError("U+" + Integer.toHexString(c) + " takes " + length + " bytes");
      }
    }
    assertThat(LooseCharacters.length(0xFDFA)).isEqualTo(LooseCharacters.MAX_BYTES);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTextIsReducedAsItsCharactersAreAndItsOffsetsMapBack(boolean vectors) {
    LooseText loose = new LooseText(vectors);
    for (int seed = 0; seed < 200; seed++) {
      String text = randomText(new Random(seed));
      byte[] utf8 = Utf8.encode("x" + text + "x");
      loose.reduce(utf8, 1, utf8.length - 1);
      Utf8Buffer expected = new Utf8Buffer();
      int at = 1;
      int gap = 0;
      for (int c : text.codePoints().toArray()) {
        byte[] form = Utf8.encode(LooseCharacters.reduce(Character.toString(c)));
        if (form.length > 0 && gap > LooseCharacters.LONGEST_GAP) {
          expected.append(new byte[] {'\n'}, 0, 1);
        }
        gap = form.length > 0 ? 0 : gap + 1;
        if (form.length > 0) {
          assertThat(loose.toReduced(at)).isEqualTo(expected.length());
          assertThat(loose.startOfCharacter(expected.length() + form.length - 1)).isEqualTo(at);
        }
        expected.append(form, 0, form.length);
        at += Utf8.length(c);
      }
      assertThat(Utf8.decode(loose.bytes(), 0, loose.length()))
          .as("seed %d", seed)
          .isEqualTo(Utf8.decode(expected.bytes(), 0, expected.length()));
    }
  }

  private static String randomText(Random random) {
    StringBuilder text = new StringBuilder();
    for (int parts = random.nextInt(12); parts > 0; parts--) {
      int[] repeats = {1, 1, 1, 5, 40, 128, 256, 257};
      String piece = PIECES[random.nextInt(PIECES.length)];
      text.append(piece.repeat(repeats[random.nextInt(piece.length() > 2 ? 4 : repeats.length)]));
    }
    return text.append('e').toString();
  }
}
