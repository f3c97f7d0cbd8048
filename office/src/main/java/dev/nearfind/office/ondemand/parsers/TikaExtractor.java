package dev.nearfind.office.ondemand.parsers;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.office.extract.DocumentParts;
import dev.nearfind.office.ondemand.OnDemandParsers.TikaFormat;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.tika.exception.EncryptedDocumentException;
import org.apache.tika.exception.TikaException;
import org.apache.tika.exception.UnsupportedFormatException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.OneNote;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.iwork.IWorkPackageParser;
import org.apache.tika.parser.microsoft.ooxml.OOXMLParser;
import org.apache.tika.parser.wordperfect.WordPerfectParser;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Runs one of Tika's parsers. What the document embeds is not left to Tika, but becomes a member.
 */
final class TikaExtractor implements EmbeddedDocumentExtractor {
  /** The keys of the metadata that people write. Most of the rest are settings of the program. */
  private static final Pattern PROPERTY_KEY =
      Pattern.compile(
          "(?i)(?:dc|cp|custom):.*|.*(?:authors?|keyword|comment|Company|Manager|Template)");

  private final DocumentParts parts;
  private boolean anyMember;

  private TikaExtractor(DocumentParts parts) {
    this.parts = parts;
  }

  static void extract(TikaFormat format, InputStream content, ExtractedTextSink into)
      throws IOException {
    // Tika finds its resources through this loader. The thread ends with this document.
    Thread.currentThread().setContextClassLoader(TikaExtractor.class.getClassLoader());
    TikaExtractor members = new TikaExtractor(new DocumentParts(into));
    ParseContext context = new ParseContext();
    context.set(EmbeddedDocumentExtractor.class, members);
    XhtmlEventWriter text;
    Metadata metadata = new Metadata();
    try (TikaInputStream in = TikaInputStream.get(CloseShieldInputStream.wrap(content))) {
      text =
          new XhtmlEventWriter(into, format == TikaFormat.ONENOTE ? repairsOf(in.getPath()) : null);
      try {
        parserOf(format).parse(in, text, metadata, context);
      } finally {
        text.finish();
      }
      String expectedBytes = metadata.get(OneNote.CB_EXPECTED_FILE_LENGTH);
      if (expectedBytes != null && Long.decode(expectedBytes) > in.getLength()) {
        throw new EOFException();
      }
    } catch (EncryptedDocumentException e) {
      throw UnreadDocumentException.password();
    } catch (UnsupportedFormatException e) {
      throw UnreadDocumentException.format("an old or unusual variant of its format");
    } catch (TikaException | SAXException e) {
      // Tika's messages are for programmers.
      throw new IOException(
          e.getCause() instanceof IOException cause
              ? NoticeReporter.describe(cause)
              : "malformed data",
          e);
    }
    for (String key :
        Arrays.stream(metadata.names()).sorted().filter(PROPERTY_KEY.asMatchPredicate()).toList()) {
      for (String value : metadata.getValues(key)) {
        into.hidden(HiddenField.PROPERTIES, value);
      }
    }
    if (metadata.get(TikaCoreProperties.TIKA_META_EXCEPTION_WARNING) != null
        || metadata.get(TikaCoreProperties.TIKA_META_EXCEPTION_EMBEDDED_STREAM) != null) {
      throw new IOException("a part of it is malformed");
    } else if (!text.anyText() && !members.anyMember) {
      into.report().warning(Reason.UNSUPPORTED_FORMAT, "no text could be read from it");
    }
  }

  private static OneNoteRepairs repairsOf(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new OneNoteRepairs(in);
    }
  }

  private static Parser parserOf(TikaFormat format) {
    return switch (format) {
      case VISIO, XPS -> new OOXMLParser();
      case ONENOTE -> OneNoteRepairs.parser();
      case WORDPERFECT -> new WordPerfectParser();
      case IWORK -> new IWorkPackageParser();
    };
  }

  @Override
  public boolean shouldParseEmbedded(Metadata metadata, ParseContext context) {
    return !"THUMBNAIL".equals(metadata.get(TikaCoreProperties.EMBEDDED_RESOURCE_TYPE));
  }

  @Override
  public void parseEmbedded(
      TikaInputStream content,
      ContentHandler handler,
      Metadata metadata,
      ParseContext context,
      boolean outputHtml)
      throws IOException {
    if (shouldParseEmbedded(metadata, context)) {
      String path = metadata.get(TikaCoreProperties.RESOURCE_NAME_KEY);
      String name = path == null ? "" : path.replaceFirst("(?s).*[/\\\\]", "").replace("\0", "");
      parts.member(name.isBlank() ? parts.nextName("object") : name, content, null);
      anyMember = true;
    }
  }
}
