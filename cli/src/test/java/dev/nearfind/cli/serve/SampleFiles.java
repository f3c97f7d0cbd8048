package dev.nearfind.cli.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small documents for the server's tests. */
final class SampleFiles {
  static final Path OFFICE = Path.of("../office/src/test/resources/dev/nearfind/office/samples");

  private SampleFiles() {}

  static byte[] office(String name) throws IOException {
    return Files.readAllBytes(OFFICE.resolve(name));
  }

  /** Returns a PDF with one line of ASCII text on each page. */
  static byte[] pdf(String... pages) {
    List<String> objects = new ArrayList<>();
    String kids =
        IntStream.range(0, pages.length)
            .mapToObj(i -> (4 + 2 * i) + " 0 R")
            .collect(Collectors.joining(" "));
    objects.add("<</Type/Catalog/Pages 2 0 R>>");
    objects.add("<</Type/Pages/Count " + pages.length + "/Kids[" + kids + "]>>");
    objects.add("<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>");
    for (String page : pages) {
      String content = "BT /F 14 Tf 50 780 Td (" + page + ") Tj ET";
      objects.add(
          "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F 3 0 R>>>>/Contents "
              + (objects.size() + 2)
              + " 0 R>>");
      objects.add("<</Length " + content.length() + ">>stream\n" + content + "\nendstream");
    }
    StringBuilder pdf = new StringBuilder("%PDF-1.4\n");
    StringBuilder offsets =
        new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      offsets.append(String.format(Locale.ROOT, "%010d 00000 n \n", pdf.length()));
      pdf.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
    }
    String trailer =
        "trailer<</Size "
            + (objects.size() + 1)
            + "/Root 1 0 R>>\nstartxref\n"
            + pdf.length()
            + "\n%%EOF\n";
    return (pdf + offsets.toString() + trailer).getBytes(ISO_8859_1);
  }

  /** Returns a message with one attachment. */
  static String mail(String body, String name, byte[] attachment) {
    return """
        From: a@example.org
        Subject: Reply
        MIME-Version: 1.0
        Content-Type: multipart/mixed; boundary=cut

        --cut
        Content-Type: text/plain

        %s
        --cut
        Content-Type: application/octet-stream
        Content-Disposition: attachment; filename="%s"
        Content-Transfer-Encoding: base64

        %s
        --cut--
        """
        .formatted(body, name, Base64.getMimeEncoder().encodeToString(attachment));
  }

  static byte[] zip(String name, byte[] member) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(member);
    }
    return bytes.toByteArray();
  }
}
