package dev.nearfind.read;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.read.archive.ExpansionLimit;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.DocumentReader;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.PagePicture;
import dev.nearfind.text.path.DocumentName;
import dev.nearfind.text.sink.TextSink;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Draws one page of a PDF or a scan, which may be compressed, attached to mail or in an archive. It
 * reads the file as the indexer did, so that members get the same names, and steps in when the
 * document with the wanted name is about to be parsed.
 */
public final class PagePictureReader implements DocumentReader {
  private final DocumentReader reader;
  private final String member;
  private final int page;
  private @Nullable PagePicture picture;
  private String problem = "it is neither a PDF nor a scan";

  private PagePictureReader(DocumentReader reader, String member, int page) {
    this.reader = reader;
    this.member = member;
    this.page = page;
  }

  /**
   * Draws a page, counted from 1.
   *
   * @param member what follows the file's name in the document's; empty for the file itself
   * @param options those with which the file was indexed
   * @param checkStillWanted is run now and then, and throws to end the reading
   */
  public static PagePicture draw(
      Path file,
      String member,
      int page,
      FileOptions options,
      Environment environment,
      Runnable checkStillWanted)
      throws IOException {
    ReadBuffers buffers = new ReadBuffers(environment);
    DocumentReader reader = buffers.documentReader();
    if (reader == null) {
      throw new IOException("drawing it needs dev.nearfind:nearfind-office");
    }
    PagePictureReader drawing = new PagePictureReader(reader, member, page);
    buffers.substituteReader(drawing);
    try (InputStream in = Files.newInputStream(file)) {
      InputBuffer bytes =
          InputBuffer.stored(in, buffers.buffer(0), () -> Files.newInputStream(file));
      String name = String.valueOf(file.getFileName());
      long size = Files.size(file);
      InputContent content =
          new InputContent(
              bytes,
              name,
              FileKind.of(name),
              FileKind.isCompressed(name),
              /* declared= */ null,
              file,
              /* named= */ false,
              new NoticeReporter("", notice -> {}),
              new ExpansionLimit(() -> size),
              0,
              0);
      new ContainerUnpacker(buffers, options, new DiscardingSink(checkStillWanted)).read(content);
    } catch (TextSink.Stopped stopped) {
      checkStillWanted.run();
    }
    if (drawing.picture == null) {
      throw new IOException(drawing.problem);
    }
    return drawing.picture;
  }

  @Override
  public boolean read(Format format, SeekableByteChannel content, ExtractedTextSink into)
      throws IOException {
    String name = into.report().document();
    if (!name.equals(member)) {
      // Only a document that holds the wanted one is worth parsing.
      return !member.startsWith(DocumentName.memberPrefix(name))
          || reader.read(format, content, into);
    }
    try {
      if (format == Format.PDF || format == Format.IMAGE) {
        picture = reader.draw(format, content, page, into);
      }
    } catch (IOException
        | RuntimeException
        | StackOverflowError
        | OutOfMemoryError
        | LinkageError e) {
      problem = NoticeReporter.describe(e);
    }
    throw new TextSink.Stopped(null);
  }

  @Override
  public PagePicture draw(
      Format format, SeekableByteChannel content, int page, ExtractedTextSink context)
      throws IOException {
    return reader.draw(format, content, page, context);
  }

  @Override
  public void checkOcr(String languages, Environment environment) throws IOException {
    reader.checkOcr(languages, environment);
  }

  /** Drops the text of the documents that come before the wanted one. */
  private record DiscardingSink(Runnable checkStillWanted) implements TextSink {
    @Override
    public void document(String member) {
      check();
    }

    @Override
    public void record(long number, @Nullable String id, @Nullable String field) {}

    @Override
    public void write(byte[] utf8, int offset, int length) {
      check();
    }

    private void check() {
      try {
        checkStillWanted.run();
      } catch (RuntimeException e) {
        throw new TextSink.Stopped(e);
      }
    }
  }

  @Override
  public InputStream openSigned(InputStream signed) throws IOException {
    return reader.openSigned(signed);
  }
}
