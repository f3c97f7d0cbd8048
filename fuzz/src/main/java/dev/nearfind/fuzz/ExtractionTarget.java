package dev.nearfind.fuzz;

import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Fuzzes the extraction of mail, HTML, RTF, ALTO, hOCR, cards, Office XML, JSON strings and
 * sequences.
 */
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
            "{\\rtf1\\fromhtml1{\\*\\htmltag <p>}{\\info{\\title t}}{\\field{\\*\\fldinst SYMBOL 97{\\*\\ffl a}}}{\\deleted d}}",
            "From: a@b\nDate: c\nContent-Transfer-Encoding: base64\n\nZg==Zg\n\n-- \nbegin 644 a\n$<&QU;0\nend\n",
            "BEGIN:VCARD\nN;CHARSET=KOI8-R;QUOTED-PRINTABLE:=F1=\n=CE\\,\n a\nPHOTO:data:a;base64,Zmln\n",
            "LOCUS       A 6 bp\nORIGIN\n  1 gat tac\n//\nID   B; 2 BP.\nSQ   a\n  ga 2\n//",
            "<wordDocument xmlns='word/2003/wordml'><p><t>a</t><delText>b</delText><binData>Zmln</binData></p></wordDocument>",
            "<Workbook xmlns='microsoft-com:office:spreadsheet'><Style ID='a'><NumberFormat Format='[$-407]d mmm;[<9]0-0,.0%'/></Style><Worksheet><Row><Cell StyleID='a'><Data Type='Number'>5</Data></Cell></Row></Worksheet></Workbook>",
            "<p><iframe srcdoc='<a href=data:a;base64,Zmln>'></iframe><!--c--><?xml?><![CDATA[<]]>",
            "<html><pre>a\nb</pre><table><td>&eacute;<img alt=x><ruby>a<rt>b</ruby><input value=v>",
            "[{\"a\":\"\\u00e9\\ud83d\\ude00\\r\\n\\\\\"}]",
            ";c\n>p\nMKVLAAGIVG\nWF*\n"));
    return seeds;
  }

  @Override
  public void check(int choice, byte[] input) throws IOException {
    FileOptions options =
        choice % 8 < 4
            ? FileOptions.defaults().extractingText()
            : FileOptions.defaults().includingEverything();
    StrictSink.readFile(Target.pick(choice, NAMES), input, options);
    StrictSink.readPipe(input, 1 + choice, options);
  }
}
