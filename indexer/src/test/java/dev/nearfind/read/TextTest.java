package dev.nearfind.read;

import static dev.nearfind.read.Packing.bytes;
import static dev.nearfind.read.Packing.compress;
import static dev.nearfind.read.Packing.join;
import static dev.nearfind.read.Packing.raw;
import static dev.nearfind.read.Packing.tar;
import static dev.nearfind.read.Packing.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  private static final FileOptions DEFAULTS = FileOptions.defaults();

  /** More than a reader holds in memory when it looks ahead. */
  private static final int FAR = 5 << 20;

  @Test
  void randomTextReadsAsTheContractSaysHoweverItIsCut() throws IOException {
    int[] alphabet = {
      'a', 'e', '<', ' ', '\n', '\r', '\r', 0xE9, 0x301, 0x323, 0x338, 0x438, 0x306, 0x1100, 0x1161,
      0x11A8, 0xAC00, 0x304B, 0x3099, 0x4E2D, 0x212B, 0x2000, 0x1F600, 0x2F800, 0x9C7, 0x9BE, 0x958
    };
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      StringBuilder built = new StringBuilder();
      int length = round % 50 == 0 ? 70_000 : random.nextInt(30);
      for (int i = 0; i < length; i++) {
        built.appendCodePoint(alphabet[random.nextInt(alphabet.length)]);
      }
      String saved = built.toString();
      String lines = saved.contains("\n") ? saved.replace("\r\n", "\n") : saved.replace('\r', '\n');
      String expected = Normalizer.normalize(lines, Normalizer.Form.NFC);
      String marked = "\uFEFF" + saved;
      for (byte[] content :
          List.of(
              bytes(saved),
              bytes(marked),
              marked.getBytes(UTF_16LE),
              marked.getBytes(Charset.forName("UTF-32BE")))) {
        int step = 1 + random.nextInt(7);
        Transcript piped = Transcript.ofStream(Transcript.trickle(content, step), DEFAULTS);
        assertThat(piped.text()).as("round %d", round).isEqualTo(expected);
        assertThat(piped.notices).isEmpty();
      }
      assertThat(Transcript.of("a", bytes(saved)).text()).isEqualTo(expected);
    }
  }

  @Test
  void brokenUtf8BecomesWhatTheJdkMakesOfIt() throws IOException {
    int[] alphabet = {'a', '\n', 0x80, 0xA9, 0xBF, 0xC0, 0xC3, 0xE0, 0xE4, 0xF0, 0xF4, 0x9F, 0xFF};
    Random random = new Random(2);
    for (int round = 0; round < 500; round++) {
      byte[] content =
          join("x", raw(random.ints(12, 0, alphabet.length).map(i -> alphabet[i]).toArray()));
      assertThat(Transcript.of("a", content, DEFAULTS.withEncoding(UTF_8)).text())
          .isEqualTo(Normalizer.normalize(new String(content, UTF_8), Normalizer.Form.NFC));
    }
  }

  @Test
  void aLoneCrEndsALineOnlyIfNoLfEverComes() throws IOException {
    String head = "a\rb" + "x".repeat(FAR);
    for (String tail : List.of("\r", "\n")) {
      String expected = tail.equals("\n") ? head + tail : (head + tail).replace('\r', '\n');
      String saved = head + tail;
      assertThat(Transcript.of("a", bytes(saved)).text()).isEqualTo(expected);
      assertThat(Transcript.of("a", saved.getBytes(UTF_16BE)).text()).isEqualTo(expected);
      assertThat(Transcript.of("a.tgz", compress("gz", tar("1", "-", "m", saved))).text())
          .isEqualTo("<!/1>-<!/m>" + expected);
      assertThat(Transcript.of("a.zip", zip("m", saved)).text()).isEqualTo("<!/m>" + expected);
    }
  }

  @Test
  void aPipeWhoseFirstLfComesTooLateSaysSo() {
    byte[] content = join("a\r", "x".repeat(17 << 20), "\n");
    assertThat(Transcript.ofStream(Transcript.trickle(content, 1 << 16), DEFAULTS).notices)
        .singleElement()
        .asString()
        .contains("WARNING", "CR");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          windows-1252 | café
          windows-1252 | Größe: 5 € – „fertig“
          windows-1252 | ¿Dónde está el niño?
          windows-1252 | Bibliotek            Tidsstämpel
          windows-1252 | it’s done
          windows-1250 | Včera večer přišel domů a četl starý časopis.
          windows-1250 | Wczoraj kupiłem świeże bułki i pół kilo mąki.
          ISO-8859-2   | Wczoraj kupiłem świeże bułki i pół kilo mąki.
          windows-1254 | Dün akşam yağmur yağdı, kapıyı açtım.
          windows-1251 | Привет, мир
          KOI8-R       | Привет, мир
          IBM866       | Сегодня на улице идёт дождь
          windows-1253 | Σήμερα ο καιρός είναι καλός
          Shift_JIS    | 今日は雨が降っています
          EUC-JP       | 今日は雨が降っています
          ISO-2022-JP  | 今日は雨が降っています
          GBK          | 今天的天气很好，我们去公园
          Big5         | 今天的天氣很好，我們去公園
          EUC-KR       | 오늘은 날씨가 좋습니다
          x-windows-949 | 똠방각하와 펲시콜라를 먹었습니다
          ISO-2022-KR  | 오늘은 날씨가 좋습니다
          x-MacCyrillic | Привет, Оля
          x-MacCyrillic | я сегодня купил яблоки для варенья
          x-MacCyrillic | Москва и Тверь стоят далеко от моря.
          x-MacCyrillic | ГЛАВА ПЕРВАЯ. Начало пути
          windows-1251 | Я купил хлеб и молоко
          windows-1251 | «Да», — сказал он… и ушёл
          windows-1251 | Ђорђе и Љубица иду у школу
          windows-1251 | Її батько їде до Києва
          """)
  void aShortLegacyFileIsGuessed(String encoding, String line) throws IOException {
    Transcript read = Transcript.of("a.txt", (line + "\r\n").getBytes(Charset.forName(encoding)));
    assertThat(read.text()).isEqualTo(line + "\n");
    assertThat(read.notices).hasSize(encoding.startsWith("ISO-2022") ? 0 : 1);
  }

  @Test
  void aCodePageMayShowItselfLate() throws IOException {
    String text = "plain\n".repeat(FAR / 6) + "Сегодня на улице идёт дождь\n";
    Transcript read =
        Transcript.of("a.gz", compress("gz", text.getBytes(Charset.forName("windows-1251"))));
    assertThat(read.text()).isEqualTo(text);
    assertThat(read.notices).singleElement().asString().contains("WARNING", "windows-1251");
  }

  @Test
  void strayBytesDoNotChangeHowTheRestIsRead() throws IOException {
    for (String gap : List.of(" ", "\n".repeat(FAR))) {
      Transcript read = Transcript.of("a", join("x", raw(0xE9), " ", raw(0x92), gap, "un café"));
      assertThat(read.text()).isEqualTo("x\uFFFD \uFFFD" + gap + "un café");
      assertThat(read.notices).isEmpty();
    }
    assertThat(Transcript.of("a", join("a", raw(0xFF), "b")).text()).isEqualTo("a\uFFFDb");
    assertThat(Transcript.of("a", join("今天的天气", raw(0x80), "很好")).text())
        .isEqualTo("今天的天气\uFFFD很好");
  }

  @Test
  void manyLostBytesAreWarnedOf() throws IOException {
    byte[] content = join("très été\n".repeat(20), "très été\n".repeat(5).getBytes(ISO_8859_1));
    assertThat(Transcript.of("a", content).notices).singleElement().asString().contains("15 byte");
  }

  @ParameterizedTest
  @ValueSource(strings = {"euc-kr", "ks_c_5601-1987", "cp949"})
  void everyLabelForKoreanIncludesTheSyllablesOfWindows(String label) throws IOException {
    String text = "<meta charset=" + label + ">똠";
    byte[] saved = text.getBytes(Charset.forName("x-windows-949"));
    assertThat(Transcript.of("a", saved).text()).isEqualTo(text);
    assertThat(Transcript.of("a", saved, DEFAULTS.withEncoding(Charset.forName(label))).text())
        .isEqualTo(text);
  }

  @Test
  void aDeclaredEncodingNeedsNoGuess() throws IOException {
    String text = "<?xml version='1.0' encoding='ISO-8859-2'?><a>č</a>";
    Transcript read = Transcript.of("a.xml", text.getBytes(Charset.forName("ISO-8859-2")));
    assertThat(read.text()).isEqualTo(text);
    assertThat(read.notices).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fig\n",
        "un café",
        "Привет",
        "а у нас дождь\n",
        "你好\n",
        "今天的天气很好我们去公园",
        "今日は雨です。\n",
        "ok 😀\n"
      })
  void wideTextNeedsNoMark(String text) throws IOException {
    for (String encoding : List.of("UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      assertThat(Transcript.of("a", text.getBytes(Charset.forName(encoding))).text())
          .as(encoding)
          .isEqualTo(text);
    }
  }

  @Test
  void theOptionOverridesAGuessButNotAMark() throws IOException {
    FileOptions koi8 = DEFAULTS.withEncoding(Charset.forName("KOI8-R"));
    Transcript read = Transcript.of("a", "café".getBytes(ISO_8859_1), koi8);
    assertThat(read.text()).isEqualTo("cafИ");
    assertThat(read.notices).isEmpty();
    assertThat(Transcript.of("a", bytes("\uFEFFcafé"), koi8).text()).isEqualTo("café");
    FileOptions utf16 = DEFAULTS.withEncoding(Charset.forName("UTF-16"));
    assertThat(Transcript.of("a", "café".getBytes(UTF_16LE), utf16).text()).isEqualTo("café");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fig\0",
        "fig\0plum\n\n",
        "\0\0\0\0",
        "\0\1\2fig",
        "one.txt\0two.txt\0",
        "a\0\0\0\1\0",
        "\0fig"
      })
  void aNulInTheHeadMakesAFileBinary(String content) throws IOException {
    Transcript skipped = Transcript.of("a", bytes(content));
    assertThat(skipped.documents).isZero();
    assertThat(skipped.notices).singleElement().asString().startsWith("SKIPPED : binary file");
    assertThat(Transcript.of("a", bytes(content), DEFAULTS.includingBinary()).text())
        .isEqualTo(content);
    assertThat(new Transcript().read("a", bytes(content), true, DEFAULTS).text())
        .isEqualTo(content);
  }

  @Test
  void aTableOfSmallNumbersIsNotWideText() throws IOException {
    byte[] table = join(Collections.nCopies(50, raw(3, 0, 1, 0, 0x24, 0x4F, 0, 0)).toArray());
    assertThat(Transcript.of("a", table).notices)
        .containsExactly("SKIPPED : binary file of unknown kind");
  }

  @Test
  void theHeadIsEightKilobytes() throws IOException {
    assertThat(Transcript.of("a", bytes("x".repeat(8191) + "\0")).documents).isZero();
    assertThat(Transcript.of("a", bytes("x".repeat(8192) + "\0")).documents).isOne();
  }

  @Test
  void anEmptyFileIsADocumentAndAMissingOneAnError(@TempDir Path folder) throws IOException {
    assertThat(Transcript.of("a", new byte[0]).documents).isOne();
    Transcript read = new Transcript();
    new SourceReader().read(folder.resolve("gone"), 0, false, DEFAULTS, read, read::note);
    assertThat(read.documents).isZero();
    assertThat(read.notices).containsExactly("ERROR : no such file or folder");
  }

  @Test
  void aLineFromAPipeIsPassedOnBeforeTheNextIsAwaited() {
    List<String> atPauses = new ArrayList<>();
    Transcript read =
        new Transcript() {
          @Override
          public void pause() {
            atPauses.add(text());
          }
        };
    new SourceReader().read(Transcript.trickle(bytes("a\né\n"), 1), DEFAULTS, read, read::note);
    assertThat(atPauses).containsExactly("", "", "a\n", "a\n", "a\n", "a\né\n");
  }

  @Test
  void aPipeReturnsToUtf8AfterAHastyGuess() {
    String rest = " ok\n".repeat(50) + "déjà vu\n";
    byte[] content = join("caf", raw(0xE9), rest);
    assertThat(Transcript.ofStream(Transcript.trickle(content, 4), DEFAULTS).text()).endsWith(rest);
  }
}
