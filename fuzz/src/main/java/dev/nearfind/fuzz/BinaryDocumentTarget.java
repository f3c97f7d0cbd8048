package dev.nearfind.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Fuzzes PDF and the binary formats of Office, which are all recognised by their content. */
final class BinaryDocumentTarget implements Target {
  /** A PDF reader rebuilds a missing table of offsets, so this has none for changes to break. */
  private static final String PDF =
      """
      %PDF-1.7
      1 0 obj<</Type/Catalog/Pages 2 0 R/AcroForm<</Fields[6 0 R]>>
      /Names<</EmbeddedFiles<</Names[(a)<</Type/Filespec/F(a.txt)/EF<</F 5 0 R>>>>]>>>>>>endobj
      2 0 obj<</Type/Pages/Count 1/Kids[3 0 R]>>endobj
      3 0 obj<</Type/Page/Parent 2 0 R/Rotate 90/MediaBox[0 0 99 99]/Contents 4 0 R
      /Annots[6 0 R<</Subtype/Text/Contents(note)>>]
      /Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>endobj
      4 0 obj<</Length 61>>stream
      BT /F 9 Tf 9 9 Td (fig) Tj 0 1 -1 0 50 20 Tm [(pl)9(um)]TJ ET
      endstream endobj
      5 0 obj<</Type/EmbeddedFile/Length 4>>stream
      pear
      endstream endobj
      6 0 obj<</Subtype/Widget/FT/Ch/T(c)/V[(1)]/Opt[[(1)(one)]]>>endobj
      trailer<</Root 1 0 R>>
      """;

  private static final String RESPONSE =
      "HTTP/1.1 200 OK\r\nContent-Type: text/html; charset=koi8-r\r\nTransfer-Encoding: chunked\r\n\r\n3\r\nfig\r\n0\r\n\r\n";
  private static final String WARC =
      "WARC/1.1\r\nWARC-Type: response\r\nWARC-Target-URI: http://a/\r\nContent-Type: application/http\r\nContent-Length: %d\r\n\r\n%s\r\n\r\n"
          .formatted(RESPONSE.length(), RESPONSE);

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds =
        Samples.documents(
            "letter.doc", "stock.xls", "turned.pdf", "slides.ppt.gz", "pasted.doc.gz");
    seeds.addAll(Target.utf8(PDF));
    seeds.add(
        Packing.compoundFile(
            Map.of(
                "__properties_version1.0", new byte[32],
                "__substg1.0_0037001F", "Figs".getBytes(UTF_16LE),
                "__substg1.0_10130102", "<p>plum".getBytes(UTF_8))));
    seeds.addAll(Samples.documents("signed.p7m", "encrypted.p7m", "tracked.doc.gz"));
    seeds.addAll(Target.utf8(WARC + WARC));
    seeds.add("\377WPC\020\0\0\0\1\n\0\1\0\0\0\0fig\n".getBytes(ISO_8859_1));
    // There are no samples of an Outlook mailbox or of OneNote, so these are only their headers.
    for (String header : List.of("!BDN\0\0\0\0SM\027\0", "\344R\\{\214\330\247M")) {
      seeds.add(Arrays.copyOf(header.getBytes(ISO_8859_1), 2048));
    }
    return seeds;
  }

  @Override
  public void check(int choice, byte[] input) throws IOException {
    StrictSink.readFile(
        "a",
        input,
        choice % 2 == 0 ? FileOptions.defaults() : FileOptions.defaults().includingEverything());
  }
}
