package dev.nearfind.fuzz;

import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Fuzzes the extraction of mail, HTML, RTF, ALTO, hOCR, JSON strings and sequences. */
final class ExtractionTarget implements Target {
  private static final List<String> NAMES = List.of("a", "a.eml", "a.html", "a.json");

  private static final String MESSAGE =
      """
      From: =?utf-8?q?Zo=C3=AB?= <z@example.org>
      Content-Type: multipart/mixed; boundary=b

      --b
      Content-Type: text/plain; charset=koi8-r; format=flowed; delsp=yes

      > fig\s
      > s
      --b
      Content-Type: text/rtf
      Content-Transfer-Encoding: quoted-printable

      {\\rtf1 a=3D}
      --b
      Content-Disposition: attachment; filename*0*=utf-8''%C3%A9; filename*1=.txt

      plum
      --b--
      """;

  private static final String RTF =
      """
      {\\rtf1\\ansicpg932{\\fonttbl{\\f1\\fcharset204 A;}}\\'93\\'8c\\f1\\'e0\\uc2\\u-10179??
      {\\footnote n}{\\upr{a}{\\*\\ud b}}{\\pict\\bin2 ab}
      {\\object{\\*\\objdata 0105000002000000020000005700000000000000000003000000666967}}}
      """;

  private static final String ALTO =
      """
      <alto><Page><TextLine><String CONTENT='a' SUBS_TYPE='HypPart1' SUBS_CONTENT='ab'/><HYP/>
      <String CONTENT='b' SUBS_TYPE='HypPart2'><ALTERNATIVE>c</ALTERNATIVE></String></TextLine></Page></alto>
      """;

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    seeds.addAll(Samples.markup("two.mbox", "letter.rtf", "scan.xml", "scan.hocr"));
    seeds.addAll(
        Target.utf8(
            MESSAGE,
            MESSAGE.length() + "\n" + MESSAGE + "<plist/>",
            RTF,
            ALTO,
            "<html><pre>a\nb</pre><table><td>&eacute;<img alt=x><ruby>a<rt>b</ruby><input value=v>",
            "[{\"a\":\"\\u00e9\\ud83d\\ude00\\r\\n\\\\\"}]",
            ";c\n>p\nMKVLAAGIVG\nWF*\n"));
    return seeds;
  }

  @Override
  public void check(int choice, byte[] input) throws IOException {
    FileOptions options = FileOptions.defaults().extractingText();
    StrictSink.readFile(Target.pick(choice, NAMES), input, options);
    StrictSink.readPipe(input, 1 + choice, options);
  }
}
