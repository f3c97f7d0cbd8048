package dev.nearfind.store.write;

import java.io.IOException;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.index.Fields;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.util.IOUtils;

/**
 * Lucene's default codec, under its own name and with the same files, but with a shortcut for
 * batches. Lucene adds a batch by merging it, which renumbers the block of every posting. A batch
 * is the only input and has no deletions, so its postings can be written as they are. The
 * renumbering took 8% of the samples in a profile of a build.
 */
final class BatchWritingCodec extends FilterCodec {
  private final PostingsFormat postings = new Postings(delegate.postingsFormat());

  BatchWritingCodec() {
    super(Codec.getDefault().getName(), Codec.getDefault());
  }

  @Override
  public PostingsFormat postingsFormat() {
    return postings;
  }

  private static final class Postings extends PostingsFormat {
    private final PostingsFormat standard;

    Postings(PostingsFormat standard) {
      super(standard.getName());
      this.standard = standard;
    }

    @Override
    public FieldsConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
      return new PostingsWriter(standard.fieldsConsumer(state));
    }

    @Override
    public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
      return standard.fieldsProducer(state);
    }
  }

  private static final class PostingsWriter extends FieldsConsumer {
    private final FieldsConsumer standard;

    PostingsWriter(FieldsConsumer standard) {
      this.standard = standard;
    }

    @Override
    public void write(Fields fields, NormsProducer norms) throws IOException {
      standard.write(fields, norms);
    }

    @Override
    public void merge(MergeState state, NormsProducer norms) throws IOException {
      if (state.fieldsProducers.length == 1
          && state.fieldsProducers[0] instanceof BatchSegmentReader.BatchFields batch) {
        standard.write(batch, norms);
      } else {
        standard.merge(state, norms);
      }
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(standard);
    }
  }
}
