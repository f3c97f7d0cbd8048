package dev.nearfind.read;

import static dev.nearfind.read.Packing.compress;
import static dev.nearfind.read.Packing.join;
import static dev.nearfind.read.Packing.raw;
import static dev.nearfind.read.Packing.sample;
import static dev.nearfind.read.Packing.tar;
import static dev.nearfind.read.Packing.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.UnreadDocument.Reason;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Archives that the usual tools accept although they are unusual, and their damaged twins. */
class UnusualArchiveTest {
  @Test
  void aGzipHeaderMayHaveAnyOptionalFields() throws IOException {
    byte[] plain = compress("gz", "fig");
    byte[] header = Arrays.copyOf(plain, 10);
    header[3] = 2 | 4 | 8 | 16;
    byte[] member =
        join(
            header,
            raw(5, 0),
            "+aHR0",
            "name\0",
            "comment\0",
            raw(0, 0),
            Arrays.copyOfRange(plain, 10, plain.length));
    Transcript read = Transcript.of("a.gz", join(member, member));
    assertThat(read.text()).isEqualTo("figfig");
    assertThat(read.notices).isEmpty();
  }

  @Test
  void aWrongChecksumInALaterGzipMemberIsReported() throws IOException {
    byte[] packed = join(compress("gz", "fig"), compress("gz", "plum"));
    packed[packed.length - 6] ^= 1;
    Transcript read = Transcript.of("a.gz", packed);
    assertThat(read.text()).isEqualTo("figplum");
    assertThat(read.notices).containsExactly("ERROR : damaged gzip data: its checksum is wrong");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2"})
  void zerosMayStandBetweenAndAfterStreams(String method) throws IOException {
    byte[] stream = compress(method, "fig");
    Transcript read = Transcript.of("a", join(stream, new byte[9], stream, new byte[700]));
    assertThat(read.text()).isEqualTo("figfig");
    assertThat(read.notices).isEmpty();
    assertThat(Transcript.of("a", join(stream, new byte[9], "x")).notices)
        .singleElement()
        .asString()
        .contains("ERROR", "other data follows");
  }

  @Test
  void anIncrementalTarWithALabelGivesOnlyItsFiles() throws IOException {
    Transcript read = Transcript.of("a.tgz", sample("incremental.tgz"));
    assertThat(read.text()).isEqualTo("<!/d/sub/é.txt>plum\n");
    assertThat(read.notices).isEmpty();
  }

  @Test
  void bytesAfterTheEndMarkOfATarAreOnlyAWarning() throws IOException {
    for (String stray : List.of("signed", "x".repeat(5000))) {
      Transcript read = Transcript.of("a.tar", join(tar("a", "fig"), stray));
      assertThat(read.text()).isEqualTo("<!/a>fig");
      assertThat(read.notices).singleElement().asString().contains("WARNING", "byte 2048");
    }
  }

  @Test
  void aWipedHeaderIsNotTakenForTheEndMark() throws IOException {
    byte[] last = tar("a", "fig", "b", "plum");
    Arrays.fill(last, 1024, 1536, (byte) 0);
    assertThat(Transcript.of("a.tar", last).reasons).containsExactly(Reason.UNREADABLE);
    byte[] middle = tar("a", "x".repeat(2000), "b", "plum");
    Transcript read =
        Transcript.of(
            "a.tar", join(new byte[1024], Arrays.copyOfRange(middle, 1024, middle.length)));
    assertThat(read.text()).isEqualTo("<!/b>plum");
    assertThat(read.reasons).containsExactly(Reason.UNREADABLE);
  }

  @Test
  void aLargeInnerZipIsReadThroughItsDirectory() throws IOException {
    // Only the directory shows that the member starts after the prefix, as in a self-extractor.
    byte[] inner = join(new byte[17 << 20], zip("t", "fig"));
    Transcript read = Transcript.of("a.zip", zip("b.zip", inner));
    assertThat(read.text()).isEqualTo("<!/b.zip!/t>fig");
    assertThat(read.notices).isEmpty();
  }

  @Test
  void anInnerZipThatIsCutShortKeepsItsFirstMembers() throws IOException {
    byte[] packed = compress("gz", zip("a", "fig", "b", "plum"));
    Transcript read = Transcript.of("a.zip.gz", Arrays.copyOf(packed, packed.length - 30));
    assertThat(read.text()).startsWith("<!/a>fig");
    assertThat(read.reasons).contains(Reason.UNREADABLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Rar!\032\7\1", "`\352", "..-lh5-", "xar!", "]\0\0\200", "070701"})
  void anArchiveWithNoReaderCountsAsNotSearched(String magic) throws IOException {
    byte[] content = join(magic.getBytes(ISO_8859_1), raw(0, 1, 2, 0, 0, 0, 3));
    assertThat(Transcript.of("a", content).reasons).containsExactly(Reason.UNSUPPORTED_FORMAT);
    assertThat(Transcript.of("a", content).notices)
        .singleElement()
        .asString()
        .endsWith("which nearfind cannot read");
  }
}
