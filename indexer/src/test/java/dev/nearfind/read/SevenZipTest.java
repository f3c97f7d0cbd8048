package dev.nearfind.read;

import static dev.nearfind.read.Packing.bytes;
import static dev.nearfind.read.Packing.sample;
import static dev.nearfind.read.Packing.zip;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Reads archives that 7-Zip wrote. */
class SevenZipTest {
  @Test
  void membersOfASolidBlockAreReadUnderAnyNameAndFromAPipe() throws IOException {
    byte[] archive = sample("solid.7z");
    for (Transcript read :
        new Transcript[] {
          Transcript.of("a.7z", archive),
          Transcript.of("a.bak", archive),
          Transcript.ofStream(Transcript.trickle(archive, 1), FileOptions.defaults())
        }) {
      assertThat(read.text())
          .isEqualTo("<!/d/empty><!/d/a.txt>fig\n<!/d/sub/é.txt>plum\n<!/d/z.txt>pear\n");
      assertThat(read.notices)
          .containsExactly(
              "SKIPPED !/d/b.o: binary file", "SKIPPED !/d/link: a link, not followed");
    }
  }

  @Test
  void aPasswordIsReportedForEachMemberOrForTheArchive() throws IOException {
    Transcript members = Transcript.of("a.7z", sample("encrypted.7z"));
    assertThat(members.notices)
        .containsExactly(
            "ERROR !/d/a.txt: protected by a password", "ERROR !/d/z.txt: protected by a password");
    assertThat(members.reasons).containsExactly(Reason.PASSWORD, Reason.PASSWORD);
    assertThat(Transcript.of("a.7z", sample("hidden-names.7z")).reasons)
        .containsExactly(Reason.PASSWORD);
  }

  @Test
  void everyMemberInAnUnknownMethodIsReported() throws IOException {
    Transcript read = Transcript.of("a.7z", sample("ppmd.7z"));
    assertThat(read.documents).isZero();
    assertThat(read.notices).hasSize(2).allMatch(notice -> notice.contains("PPMd"));
  }

  @Test
  void countsTowardsTheLimitOnNesting() throws IOException {
    byte[] archive = sample("solid.7z");
    assertThat(Transcript.of("1.zip", zip("2.zip", zip("3.7z", archive))).text()).contains("pear");
    Transcript read = Transcript.of("1.zip", zip("2.zip", zip("3.zip", zip("4.7z", archive))));
    assertThat(read.notices).singleElement().asString().contains("4.7z", "limit of 3");
  }

  @Test
  void aBombIsRefusedBeforeItIsUnpacked() throws IOException {
    Transcript read = Transcript.of("a.7z", sample("bomb.7z"));
    assertThat(read.documents).isZero();
    assertThat(read.notices).singleElement().asString().contains("ERROR", "1,000 times");
  }

  @Test
  void noDamageGoesUnreported() throws IOException {
    byte[] archive = sample("solid.7z");
    String whole = Transcript.of("a.7z", archive).text();
    for (int at = 8; at < archive.length; at++) {
      byte[] damaged = archive.clone();
      damaged[at] ^= 0x10;
      Transcript read = Transcript.of("a.7z", damaged);
      assertThat(read.text().equals(whole) || read.reasons.contains(Reason.UNREADABLE))
          .as("byte %d: %s", at, read.notices)
          .isTrue();
    }
    assertThat(Transcript.of("a.7z", Arrays.copyOf(archive, 100)).notices)
        .singleElement()
        .asString()
        .startsWith("ERROR : damaged 7z");
    assertThat(Transcript.of("a.7z", bytes("fig")).text()).isEqualTo("fig");
  }
}
