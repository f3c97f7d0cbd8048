package dev.nearfind.store.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.IndexException;
import dev.nearfind.IndexException.Reason;
import dev.nearfind.Query;
import dev.nearfind.search.Searcher;
import dev.nearfind.store.write.SourceWriter;
import dev.nearfind.store.write.StoreWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.Version;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Indexes that another release of nearfind, or of Lucene, wrote. */
class LaterAndEarlierVersionsTest {
  private static final Version NOW = Version.LATEST;

  private final Directory directory = new ByteBuffersDirectory();

  @BeforeEach
  void writeAnIndex() throws IOException {
    put("first");
  }

  private void put(String id) throws IOException {
    try (StoreWriter store = StoreWriter.open(IndexLocation.of(directory), BlockLayout.STANDARD)) {
      SourceWriter writer = store.writer(0, 1);
      writer.begin(IndexSchema.NO_ROOT, id, 0, 0);
      writer.document("");
      writer.write(new byte[] {'f', 'i', 'g'}, 0, 3);
      writer.end(id, SourceMetadata.ofText(3));
      store.commit();
    }
  }

  /** Edits the bytes of the commit file, as Latin-1 text. */
  private void editCommit(boolean mendChecksum, UnaryOperator<String> edit) throws IOException {
    String file = SegmentInfos.getLastCommitSegmentsFileName(directory);
    byte[] bytes;
    try (IndexInput in = directory.openInput(file, IOContext.READONCE)) {
      bytes = new byte[(int) in.length()];
      in.readBytes(bytes, 0, bytes.length);
    }
    byte[] edited = edit.apply(new String(bytes, ISO_8859_1)).getBytes(ISO_8859_1);
    assertThat(edited).isNotEqualTo(bytes);
    if (mendChecksum) {
      CRC32 crc = new CRC32();
      crc.update(edited, 0, edited.length - Long.BYTES);
      ByteBuffer.wrap(edited).putLong(edited.length - Long.BYTES, crc.getValue());
    }
    directory.deleteFile(file);
    try (IndexOutput out = directory.createOutput(file, IOContext.DEFAULT)) {
      out.writeBytes(edited, edited.length);
    }
  }

  /** Returns the bytes of the version that wrote a commit, and of the major that created it. */
  private static String versions(int major, int createdMajor) {
    return new String(new int[] {major, NOW.minor, NOW.bugfix, createdMajor}, 0, 4);
  }

  private static String ofTheNextLucene(String commit) {
    return commit.replace(versions(NOW.major, NOW.major), versions(NOW.major + 1, NOW.major + 1));
  }

  private void assertRefused(Reason reason, String words) {
    assertThatThrownBy(() -> Searcher.open(directory))
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            IndexException.class, e -> assertThat(e.reason()).isEqualTo(reason));
    assertThatThrownBy(() -> put("second")).hasMessageContaining(words);
  }

  @Test
  void anIndexOfALaterLuceneIsCalledThat() throws IOException {
    editCommit(true, LaterAndEarlierVersionsTest::ofTheNextLucene);
    assertRefused(Reason.UNSUPPORTED_VERSION, "written with Lucene " + (NOW.major + 1) + ".");
  }

  @Test
  void theSameBytesWithAWrongChecksumAreDamage() throws IOException {
    editCommit(false, LaterAndEarlierVersionsTest::ofTheNextLucene);
    assertRefused(Reason.DAMAGED, "is damaged");
  }

  @Test
  void aLaterFormatIsCalledThatEvenIfLuceneLacksItsCodec() throws IOException {
    editCommit(
        true,
        commit ->
            commit
                .replace("Lucene", "Future")
                .replace("nearfind.format\0013", "nearfind.format\0014"));
    assertRefused(Reason.UNSUPPORTED_VERSION, "has index format '4'");
  }

  @Test
  void anIndexWithAnEarlierCodecNamesTheJarThatReadsIt() throws IOException {
    editCommit(true, commit -> commit.replaceFirst("Lucene1..", "Lucene912"));
    assertRefused(Reason.UNSUPPORTED_VERSION, "add lucene-backward-codecs " + NOW);
  }

  /** That jar breaks a host whose Lucene has another version. */
  @Test
  void theLibraryBringsNoBackwardCodecs() {
    assertThat(Codec.availableCodecs()).containsExactly(Codec.getDefault().getName());
  }

  @Test
  void anIndexThatTheLastMajorLuceneCreatedCanBeUpdated() throws IOException {
    IndexWriterConfig older = new IndexWriterConfig().setIndexCreatedVersionMajor(NOW.major - 1);
    var data = SegmentInfos.readLatestCommit(directory).getUserData();
    for (String file : directory.listAll()) {
      if (!file.equals(IndexSchema.MARKER_FILE)) {
        directory.deleteFile(file);
      }
    }
    try (IndexWriter lucene = new IndexWriter(directory, older)) {
      lucene.setLiveCommitData(data.entrySet());
    }
    put("second");
    assertThat(SegmentInfos.readLatestCommit(directory).getIndexCreatedVersionMajor())
        .isEqualTo(NOW.major - 1);
    try (Searcher searcher = Searcher.open(directory)) {
      assertThat(searcher.search(Query.of("fig")).hits()).hasSize(1);
    }
  }

  @Test
  void aFileThatTheSystemCannotOpenIsNotDamage() {
    IOException refusal = new IOException("out of address space");
    Directory failing =
        new FilterDirectory(directory) {
          @Override
          public IndexInput openInput(String name, IOContext context) throws IOException {
            if (name.startsWith("_") && !name.endsWith(".si")) {
              throw refusal;
            }
            return super.openInput(name, context);
          }
        };
    assertThatThrownBy(() -> Searcher.open(failing)).isSameAs(refusal);
  }
}
