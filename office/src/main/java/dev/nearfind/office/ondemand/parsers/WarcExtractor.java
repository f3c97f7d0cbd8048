package dev.nearfind.office.ondemand.parsers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.office.extract.DocumentParts;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.text.CharsetLabels;
import dev.nearfind.read.text.EmbeddedText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.netpreserve.jwarc.HttpResponse;
import org.netpreserve.jwarc.MessageHeaders;
import org.netpreserve.jwarc.ParsingException;
import org.netpreserve.jwarc.WarcReader;
import org.netpreserve.jwarc.WarcRecord;
import org.netpreserve.jwarc.WarcResponse;

/**
 * Extracts a web archive with jwarc. Each of its records is a record that holds the headers, and
 * each page or file that was captured is a member, named by that number and its URL.
 */
final class WarcExtractor {
  private static final List<String> PAYLOAD_TYPES =
      List.of("response", "resource", "conversion", "continuation");

  private final ExtractedTextSink into;
  private final DocumentParts parts;

  private WarcExtractor(ExtractedTextSink into) {
    this.into = into;
    parts = new DocumentParts(into);
  }

  static void extract(SeekableByteChannel content, ExtractedTextSink into) throws IOException {
    // The reader gets a stream, since with a channel it would seek past the end of a cut file in
    // silence.
    InputStream in = CloseShieldInputStream.wrap(Channels.newInputStream(content.position(0)));
    try (WarcReader reader = new WarcReader(in)) {
      reader.setLenient(true);
      WarcExtractor extractor = new WarcExtractor(into);
      long number = 0;
      for (WarcRecord record; (record = reader.next().orElse(null)) != null; ) {
        extractor.parts.startMessage(++number);
        try {
          extractor.read(record);
        } catch (IOException | IllegalArgumentException e) {
          into.report()
              .error(NoticeReporter.describe(NoticeReporter.damaged("record " + number, e)));
        }
      }
    } catch (ParsingException e) {
      throw new IOException("the header of a record is malformed", e);
    }
  }

  private void read(WarcRecord record) throws IOException {
    MessageHeaders headers = record.headers();
    write(headers);
    String url = headers.first("WARC-Target-URI").orElse("");
    if (record instanceof WarcResponse response
        && contentType(headers).startsWith("application/http")) {
      HttpResponse http = response.http();
      write(http.headers());
      // An empty body, as that of a redirect, may still say that it is compressed.
      if (http.body().size() != 0) {
        addMember(url, http.headers(), http.bodyDecoded().stream());
      }
    } else if (PAYLOAD_TYPES.contains(record.type())
        || !contentType(headers).matches("(?s)(application/(http|warc-fields)|text/).*|")) {
      addMember(url, headers, record.body().stream());
    } else {
      EmbeddedText.open(record.body().stream(), UTF_8, new NoticeReporter("", notice -> {}))
          .transferTo(into.text());
      into.text().write('\n');
    }
  }

  private void write(MessageHeaders headers) throws IOException {
    for (Map.Entry<String, List<String>> header : headers.map().entrySet()) {
      for (String value : header.getValue()) {
        into.text().write(header.getKey() + ": " + value + "\n");
      }
    }
  }

  private static String contentType(MessageHeaders headers) {
    return headers.first("Content-Type").orElse("").toLowerCase(Locale.ROOT);
  }

  private void addMember(String url, MessageHeaders headers, InputStream body) throws IOException {
    String type = contentType(headers);
    String name = url.replaceAll("^<|>$", "").replaceFirst("^[\\w+.-]+:/*", "");
    name += name.endsWith("/") ? "index" : "";
    // A page is known by its type, whatever its URL ends with.
    name += type.contains("html") && !name.matches("(?i).*\\.x?html?") ? ".html" : "";
    String label = type.replaceFirst("(?s).*charset=\"?([\\w.:-]*).*|.*", "$1");
    parts.member(name, body, label.isEmpty() ? null : CharsetLabels.resolve(label));
  }
}
