package dev.nearfind.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is not read is counted, unless it is known to hold no text. */
class UnreadContentTest {
  private static byte[] binary(String start) {
    return (start + "\0\1\2\3\0\0\7\0\0\0\5").getBytes(ISO_8859_1);
  }

  @Test
  void programsFontsSoundAndVideoArePassedOverInSilence() throws IOException {
    for (String start :
        List.of(
            "\177ELF",
            "\312\376\272\276",
            "wOF2",
            "ID3\4",
            "RIFF1234WAVE",
            "\0\0\0 ftypisom",
            "!<arch>\n/")) {
      Transcript read = Transcript.of("a", binary(start));
      assertThat(read.notices).as(start).containsExactly("SKIPPED : binary file");
      assertThat(read.reasons).as(start).isEmpty();
    }
  }

  @Test
  void anythingElseIsCounted() throws IOException {
    for (String start :
        List.of(
            "plum",
            "SQLite format 3",
            "\0\0\0 ftypheic",
            "RIFF1234CDR9",
            "\0\1\0\0Standard Jet DB",
            "MZ")) {
      assertThat(Transcript.of("a", binary(start)).reasons)
          .as(start)
          .containsExactly(Reason.UNSUPPORTED_FORMAT);
    }
    assertThat(Transcript.of("a.uu", "begin 644 a\n".getBytes(ISO_8859_1)).reasons)
        .containsExactly(Reason.UNSUPPORTED_FORMAT);
    assertThat(Transcript.of("a.gpg", binary("\205\1")).reasons).containsExactly(Reason.PASSWORD);
    assertThat(Transcript.of("a.asc", "-----BEGIN PGP MESSAGE-----\n".getBytes(ISO_8859_1)).reasons)
        .containsExactly(Reason.PASSWORD);
  }

  @Test
  void askingForBinaryFilesReadsOneOfUnknownKindButNotAKnownFormat() throws IOException {
    FileOptions options = FileOptions.defaults().includingBinary();
    assertThat(Transcript.of("a", binary("plum"), options).notices).isEmpty();
    assertThat(Transcript.of("a", binary("Rar!\032\7"), options).reasons)
        .containsExactly(Reason.UNSUPPORTED_FORMAT);
  }

  @ParameterizedTest
  @CsvSource({
    "16,16,false",
    "512,512,false",
    "400,120,false",
    "2000,4,false",
    "384,600,true",
    "1200,60,true",
    "1024,1024,true"
  })
  void aPictureIsCountedUnlessItIsAnIconOrALogo(short width, short height, boolean counted)
      throws IOException {
    ByteBuffer png = ByteBuffer.allocate(40);
    png.put("\211PNG\r\n\032\n\0\0\0\rIHDR".getBytes(ISO_8859_1));
    png.putInt(width).putInt(height);
    // The first segment holds the frame header of a thumbnail, which must not be taken for the real
    // one.
    ByteBuffer jpeg = ByteBuffer.allocate(40);
    jpeg.put(
        "\377\330\377\341\0\013\377\300\0\021\010\0\040\0\040\377\300\0\021\010"
            .getBytes(ISO_8859_1));
    jpeg.putShort(height).putShort(width);
    ByteBuffer gif = ByteBuffer.allocate(40);
    gif.put("GIF89a".getBytes(ISO_8859_1));
    gif.putShort(Short.reverseBytes(width)).putShort(Short.reverseBytes(height)).put(binary(""));
    for (byte[] picture : List.of(png.array(), jpeg.array(), gif.array())) {
      assertThat(Transcript.of("a", picture).reasons)
          .isEqualTo(counted ? List.of(Reason.SCANNED) : List.of());
    }
  }
}
