package dev.nearfind.store.format;

import dev.nearfind.text.TextPosition;
import dev.nearfind.text.Utf8;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;

/**
 * Writes texts into an index as release 1.0.0 did, but through Lucene's ordinary interface, and
 * ending segments at random. The index in {@code testdata/format-1} shows what that release wrote.
 */
public final class Format1Writer implements Closeable {
  /** A plain document if its record is 0, and else a field of a record. */
  public record Text(long record, String id, String field, String content) {}

  private final IndexLocation location;
  private final IndexWriter lucene;
  private final BlockLayout layout;
  private final Random random;
  private long source;

  public Format1Writer(Directory directory, BlockLayout layout, Random random) throws IOException {
    this.layout = layout;
    this.random = random;
    location = IndexLocation.of(directory);
    location.mark();
    lucene =
        new IndexWriter(directory, new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE));
  }

  /** Adds a document with an id. */
  public void add(String name, List<Text> texts) throws IOException {
    source++;
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      cut(texts.get(i), i + 1, blocks);
    }
    if (blocks.isEmpty()) {
      blocks.add(new Block(1, 0, null, null, TextPosition.START, true, new byte[0], 0, 0));
    }
    byte[] utf8Name = Utf8.encode(name);
    boolean startsExtent = true;
    for (int ordinal = 0; ordinal < blocks.size(); ordinal++) {
      Block block = blocks.get(ordinal);
      Document document = documentOf(block, ordinal);
      if (startsExtent) {
        Extent extent =
            new Extent(source, ordinal, IndexSchema.NO_ROOT, utf8Name, utf8Name.length, 0, 0);
        addValue(document, IndexSchema.EXTENT, extent.encode(new ValueEncoder()));
        tag(document, IndexSchema.extentStartTag());
        tag(document, IndexSchema.nameTag(IndexSchema.NO_ROOT, utf8Name));
      }
      if (ordinal == blocks.size() - 1) {
        SourceMetadata metadata =
            new SourceMetadata(FileStamp.NONE, false, false, 1, 0, List.of(), null);
        addValue(
            document,
            IndexSchema.ENTRY,
            new CatalogEntry(source, name, metadata).encode(new ValueEncoder()));
        tag(document, IndexSchema.keyTag(IndexSchema.NO_ROOT, utf8Name));
      }
      startsExtent = random.nextInt(60) == 0;
      if (startsExtent && !block.last()) {
        tag(document, IndexSchema.continuedTag());
      }
      lucene.addDocument(document);
      if (startsExtent) {
        lucene.flush();
      }
    }
  }

  private void cut(Text text, int number, List<Block> blocks) {
    byte[] bytes = Utf8.encode(text.content());
    TextPosition position = TextPosition.START;
    for (int from = 0, to; from < bytes.length; from = to) {
      to = from + layout.blockBytes();
      to = to >= bytes.length ? bytes.length : Utf8.floor(bytes, to, from);
      blocks.add(
          new Block(
              number,
              text.record(),
              text.id(),
              text.field(),
              position,
              to == bytes.length,
              bytes,
              from,
              to));
      position = position.after(bytes, from, to);
    }
  }

  private Document documentOf(Block block, int ordinal) {
    Document document = new Document();
    addValue(document, IndexSchema.BLOCK, encode(block, ordinal));
    tag(document, IndexSchema.sourceTag(source));
    if (block.from() == block.to()) {
      tag(document, IndexSchema.blankTag());
    }
    int overlapEnd = block.to();
    for (int i = 0; i < layout.overlap() && overlapEnd < block.bytes().length; i++) {
      overlapEnd = Utf8.next(block.bytes(), overlapEnd, block.bytes().length);
    }
    GramList grams = new GramList();
    Format1Grams.take(block.bytes(), block.from(), overlapEnd, grams);
    for (int gram = 0; gram < grams.size(); gram++) {
      byte[] term = new byte[IndexSchema.GRAM_BYTES];
      IndexSchema.putGram(grams.key(gram), term);
      document.add(new StringField(IndexSchema.GRAM, new BytesRef(term), Field.Store.NO));
    }
    return document;
  }

  private byte[] encode(Block block, int ordinal) {
    ValueEncoder out = ValueChecksum.begin(new ValueEncoder());
    out.number(block.text() << 1 | (block.last() ? 1 : 0)).number(block.record());
    if (block.record() != 0) {
      out.string(block.id()).string(block.field());
    }
    TextPosition at = block.position();
    out.number(at.characters()).number(at.bytes() - at.characters());
    out.number(at.chars() - at.characters()).number(at.line()).number(at.column());
    out.raw(block.bytes(), block.from(), block.to());
    return ValueChecksum.finish(out, (int) (source * 0x9E3779B1 + ordinal));
  }

  private static void addValue(Document document, String field, byte[] value) {
    document.add(new BinaryDocValuesField(field, new BytesRef(value)));
  }

  private static void tag(Document document, BytesRef tag) {
    document.add(new StringField(IndexSchema.TAG, tag, Field.Store.NO));
  }

  /** Commits the index. */
  @Override
  public void close() throws IOException {
    CommitMetadata metadata =
        new CommitMetadata(IndexFormat.VERSION_1, layout, source + 1, List.of());
    lucene.setLiveCommitData(metadata.encode(location).entrySet());
    lucene.close();
  }
}
