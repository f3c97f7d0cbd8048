package dev.nearfind.read;

import static dev.nearfind.read.Packing.bytes;
import static dev.nearfind.read.Packing.compress;
import static dev.nearfind.read.Packing.join;
import static dev.nearfind.read.Packing.tar;
import static dev.nearfind.read.Packing.tarIn;
import static dev.nearfind.read.Packing.zip;
import static dev.nearfind.read.Packing.zipIn;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.files.FileOptions;
import dev.nearfind.text.sink.TextSink;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchiveTest {
  private static final FileOptions DEFAULTS = FileOptions.defaults();

  @ParameterizedTest
  @CsvSource({"gz, GZ", "bzip2, bz2", "xz, xz", "zstd, zst"})
  void everyMemberOfACompressedFileIsRead(String method, String extension) throws IOException {
    byte[] packed = join(compress(method, "fig\r"), compress(method, "\nplum"));
    Transcript read = Transcript.of("a." + extension, packed);
    assertThat(read.text()).isEqualTo("fig\nplum");
    assertThat(read.notices).isEmpty();
    assertThat(Transcript.of("misnamed.log", packed).text()).isEqualTo("fig\nplum");
    assertThat(Transcript.ofStream(Transcript.trickle(packed, 1), DEFAULTS).text())
        .isEqualTo("fig\nplum");

    Transcript cut = Transcript.of("a." + extension, Arrays.copyOf(packed, packed.length - 5));
    assertThat(cut.text()).startsWith("fig");
    assertThat(cut.notices).singleElement().asString().startsWith("ERROR : damaged");
  }

  @Test
  void zerosAfterGzipDataAreNoFault() throws IOException {
    assertThat(Transcript.of("a.gz", join(compress("gz", "fig"), new byte[99])).notices).isEmpty();
    assertThat(Transcript.of("a.gz", join(compress("gz", "fig"), "plum")).notices).hasSize(1);
  }

  @Test
  void membersAreReadAsFilesAre() throws IOException {
    Object[] members = {
      "./d/",
      "",
      "./d/b.txt",
      "fig",
      "a.fa.gz",
      compress("gz", ">s\nAC\nGT"),
      "x.o",
      "\0\1\2",
      "e",
      ""
    };
    for (var archive :
        Map.of("a.zip", zip(members), "a.TGZ", compress("gz", tar(members))).entrySet()) {
      Transcript read = new Transcript().read(archive.getKey(), archive.getValue(), true, DEFAULTS);
      assertThat(read.text()).isEqualTo("<!/d/b.txt>fig<!/a.fa.gz>[1 #s]ACGT<!/e>");
      assertThat(read.notices).containsExactly("SKIPPED !/x.o: binary file");
    }
  }

  @Test
  void archivesNestThreeDeep() throws IOException {
    byte[] third = zip("t", "fig", "4.zip", zip("u", "plum"));
    Transcript read = Transcript.of("1.zip", zip("2.tar", tar("3.zip", third)));
    assertThat(read.text()).isEqualTo("<!/2.tar!/3.zip!/t>fig");
    assertThat(read.notices)
        .singleElement()
        .asString()
        .contains("ERROR !/2.tar!/3.zip!/4.zip", "limit of 3");
  }

  @Test
  void aLargeInnerZipIsRead() throws IOException {
    byte[] noise = new byte[17 << 20];
    new Random(1).nextBytes(noise);
    Transcript read = Transcript.of("a.tar", tar("b.zip", zip("noise", noise, "t", "fig")));
    assertThat(read.text()).isEqualTo("<!/b.zip!/t>fig");
    assertThat(read.notices).containsExactly("SKIPPED !/b.zip!/noise: binary file of unknown kind");
  }

  @Test
  void aBombIsRefusedAtOneGibibyte() throws IOException {
    byte[] frame = compress("zstd", "x".repeat(1 << 24));
    long[] size = {0};
    Transcript read =
        new Transcript() {
          @Override
          public void write(byte[] utf8, int offset, int length) {
            size[0] += length;
          }
        };
    read.read("a.zst", join(Collections.nCopies(200, frame).toArray()), false, DEFAULTS);
    assertThat(size[0]).isBetween(1L << 30, (1L << 30) + (1 << 20));
    assertThat(read.notices).singleElement().asString().contains("ERROR", "1,000 times");
  }

  @Test
  void aDamagedOrEncryptedMemberCostsOnlyItself() throws IOException {
    byte[] zip = zip("a", "fig", "b", "plum", "c", "pear");
    String raw = new String(zip, ISO_8859_1);
    int first = raw.indexOf("PK\1\2");
    zip[first + 8] |= 1; // the flag for encryption
    zip[raw.indexOf("PK\1\2", first + 1) + 16] ^= 1; // the checksum
    Transcript read = Transcript.of("a.zip", zip);
    assertThat(read.text()).isEqualTo("<!/b>plum<!/c>pear");
    assertThat(read.notices)
        .containsExactly(
            "ERROR !/a: protected by a password",
            "ERROR !/b: damaged member: its checksum is wrong");

    byte[] tar = tar("a", "fig", "b", "plum", "c", "pear");
    tar[1024] ^= 1;
    read = Transcript.of("a.tar", tar);
    assertThat(read.text()).isEqualTo("<!/a>fig<!/c>pear");
    assertThat(read.notices).singleElement().asString().contains("ERROR", "byte 1024");
  }

  @Test
  void aZipThatLostItsDirectoryStillGivesItsMembers() throws IOException {
    byte[] zip = zip("a", "fig", "b", "plum");
    Transcript read = Transcript.of("a.zip", Arrays.copyOf(zip, zip.length - 30));
    assertThat(read.text()).isEqualTo("<!/a>fig<!/b>plum");
    assertThat(read.notices).singleElement().asString().startsWith("ERROR : damaged zip");
  }

  @Test
  void noDamageEscapesAsAnException() throws IOException {
    Object[] members = {"a.txt", "fig plum\n".repeat(20), "é".repeat(70), "pear"};
    Random random = new Random(3);
    for (byte[] sound :
        new byte[][] {
          zip(members),
          tar(members),
          compress("bzip2", tar(members)),
          compress("zstd", zip(members))
        }) {

      int reported = 0;
      for (int round = 0; round < 150; round++) {
        byte[] damaged = sound.clone();
        damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
        Transcript read = Transcript.of("a.zip", damaged);
        if (read.notices.isEmpty()) {
          assertThat(read.documents).as("round %d", round).isEqualTo(2);
        } else {
          reported++;
        }
      }
      assertThat(reported).as("rounds that met their damage").isBetween(10, 150);
    }
  }

  @Test
  void legacyNamesAreDecoded() throws IOException {
    for (var name :
        Map.of(
                "IBM437",
                "Übersicht Köln.txt",
                "IBM866",
                "Новый документ.txt",
                "Shift_JIS",
                "新しいファイル.txt",
                "GBK",
                "新建文本文档.txt")
            .entrySet()) {
      byte[] zip = zipIn(Charset.forName(name.getKey()), name.getValue(), "");
      assertThat(Transcript.of("a.zip", zip).text()).isEqualTo("<!/" + name.getValue() + ">");
    }
    assertThat(Transcript.of("a.tar", tarIn(ISO_8859_1, "café", "")).text()).isEqualTo("<!/café>");
    String longName = "ñ".repeat(120);
    assertThat(Transcript.of("a.tar", tar("é", "", longName, "")).text())
        .isEqualTo("<!/é><!/" + longName + ">");
  }

  @Test
  void joinedTarsAreReadWholeAndARepeatedNameIsNumbered() throws IOException {
    assertThat(Transcript.of("a.tar", join(tar("a", "old"), tar("a", "new"))).text())
        .isEqualTo("<!/a>old<!/a;2>new");
  }

  @Test
  void anExtensionMayLie() throws IOException {
    for (String name : new String[] {"a.gz", "a.zip", "a.tar.gz", "a.pdf", "a.docx"}) {
      Transcript text = Transcript.of(name, bytes("fig"));
      assertThat(text.text()).isEqualTo("fig");
      assertThat(text.notices).singleElement().asString().contains("WARNING", "as its name says");
    }
    assertThat(Transcript.of("a.tgz", tar("a", "fig")).text()).isEqualTo("<!/a>fig");
    assertThat(Transcript.of("a.gz", bytes("\0\1\2")).notices)
        .singleElement()
        .asString()
        .startsWith("ERROR");
  }

  @Test
  void anArchiveIsReadUnderAnyName() throws IOException {
    for (String name : new String[] {"backup", "a.zip.1", "a.dat", "a.csv"}) {
      for (byte[] archive :
          List.of(zip("a", "fig"), tar("a", "fig"), compress("gz", tar("a", "fig")))) {
        Transcript read = Transcript.of(name, archive);
        assertThat(read.text()).isEqualTo("<!/a>fig");
        assertThat(read.notices).isEmpty();
      }
    }
    String text = "x".repeat(257) + "ustar";
    assertThat(Transcript.of("a", bytes(text)).text()).isEqualTo(text);
  }

  @Test
  void aProgramInAZipFileIsBinary() throws IOException {
    assertThat(Transcript.of("a.jar", zip("a", "fig")).notices)
        .containsExactly("SKIPPED : binary file");
    assertThat(Transcript.of("a.plugin", zip("META-INF/MANIFEST.MF", "fig")).notices)
        .containsExactly("SKIPPED : binary file");
  }

  @Test
  void aPdfWithoutItsModuleNamesTheArtifact() throws IOException {
    Transcript read = Transcript.of("a.PDF", bytes("%PDF-1.4\n"));
    assertThat(read.documents).isZero();
    assertThat(read.notices).singleElement().asString().contains("SKIPPED", "nearfind-office");
  }

  @Test
  void aSinkThatStopsIsNoFaultOfTheFile() throws IOException {
    TextSink.Stopped stopped = new TextSink.Stopped(null);
    Transcript sink =
        new Transcript() {
          @Override
          public void write(byte[] utf8, int offset, int length) {
            throw stopped;
          }

          @Override
          public void pause() {
            if (++documents == 30) {
              throw stopped;
            }
          }
        };
    byte[] packed = compress("xz", tar("b.zip", zip("c.json", "{\"t\":1}")));
    FileOptions records = DEFAULTS.withTextFields(List.of("t"));
    assertThatThrownBy(() -> sink.read("a.txz", packed, false, records)).isSameAs(stopped);
    assertThatThrownBy(
            () -> new SourceReader().read(Transcript.trickle(packed, 1), records, sink, sink::note))
        .isSameAs(stopped);
    assertThat(sink.notices).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "a.txt, false, true",
    "gz, false, true",
    "a.csv.gz, false, false",
    "a.Tar.XZ, true, false",
    "a.tgz, true, false",
    "a.docx, false, false"
  })
  void aNameTellsTheKindOfFile(String name, boolean archive, boolean plain) {
    assertThat(SourceReader.isArchive(name)).isEqualTo(archive);
    assertThat(SourceReader.isPlain(name)).isEqualTo(plain);
  }
}
