package dev.nearfind.read;

import static dev.nearfind.read.Packing.bytes;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.UnreadDocument.Reason;
import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recognising formats by their content, and the extraction that needs no office module. */
class SourceFormatTest {
  private static final FileOptions EXTRACT = FileOptions.defaults().extractingText();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "From: a@example.org\nSubject: figs\n\nbody\n",
        "Return-Path: <>\nReceived: by shed\n\tand more\nX-Other: 1\n\nbody\n",
        "From - Wed Jan  1 09:00:00 2020\nFrom: Oswin\nDate: today\n\nbody\n",
        "{\\rtf1 fig}",
        ">a\nACGTACGTAC\nGT\n",
        ";note\n>p x\nMKVLAAGIVGLLLAQ\nWF*\n",
        "@r\nACGTACGT\nACGT\n+\nIIIIIIIIIIII\n"
      })
  void sourceThatHidesTextIsSearchedAsItIsAndNoted(String source) throws IOException {
    for (byte[] saved : List.of(bytes(source), source.getBytes(UTF_16))) {
      Transcript read = Transcript.of("a", saved);
      assertThat(read.text()).isEqualTo(source);
      assertThat(read.reasons).containsExactly(Reason.NOT_EXTRACTED);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from: shed\nto: loft\ndate: today\n",
        "From the shed\nNote: nothing\n",
        "Subject: figs\n\nbody\n",
        "From 0123abc Mon Sep 17 00:00:00 2001\nFrom: a@example.org\nSubject: [PATCH] x\n\n",
        "> Is it ready?\nNot yet\nsorry\n",
        "> words\nextraordinarily\nuncharacteristic\n",
        "@echo off\nSETLOCALENABLE\nPAUSE\n",
        ">one line each\nACGTACGTACGT\n>b\nACGTACGTACGT\n",
        "<html><p>fig</p></html>",
        "{\"a\": \"\\u00e9\"}"
      })
  void otherTextIsSearchedWithoutANotice(String source) throws IOException {
    Transcript read = Transcript.of("a", bytes(source));
    assertThat(read.text()).isEqualTo(source);
    assertThat(read.notices).isEmpty();
  }

  @Test
  void rtfThatEndsInANulIsNotPassedOverAsBinary() throws IOException {
    assertThat(Transcript.of("a.rtf", bytes("{\\rtf1 fig}\r\n\0")).reasons)
        .containsExactly(Reason.NOT_EXTRACTED);
  }

  @Test
  void sequencesAreExtractedUnderAnyName() throws IOException {
    Transcript read =
        Transcript.of("a.txt", bytes("\n>p x\r\nMKVLAAGIVG--\r\nWF\r\n>q\r\nMK\r\n"), EXTRACT);
    assertThat(read.text()).isEqualTo("[1 #p]MKVLAAGIVG--WF[2 #q]MK");
    assertThat(read.notices).isEmpty();
    assertThat(Transcript.of("a", bytes("@r\nacgtacgtac\n+\nIIIIIIIIII\n"), EXTRACT).text())
        .isEqualTo("[1 #r]acgtacgtac");
    String reply = "> Is it ready?\nNot yet, because\nthe lid is stuck.\n";
    assertThat(Transcript.of("a", bytes(reply), EXTRACT).text()).isEqualTo(reply);
  }

  @Test
  void jsonEscapesAreDecodedWhereverTheInputIsCut() throws IOException {
    String json =
        "[{\"a\": \"e\\u0301 \\ud83d\\uDE00\\ud800 \\\"x\\\" \\\\u0041 a\\/b\\r\\nc\\q\\u12é\"}]\\u";
    String text = "[{\"a\": \"é 😀\uFFFD \"x\" \\u0041 a/b\nc\\q\\u12é\"}]\\u";
    assertThat(Transcript.of("a.har", bytes(json), EXTRACT).text()).isEqualTo(text);
    for (int step = 1; step < 8; step++) {
      String padding = "{\"p\": 1}\n";
      assertThat(
              Transcript.ofStream(Transcript.trickle(bytes(padding + json), step), EXTRACT).text())
          .isEqualTo(padding + text);
    }
    assertThat(Transcript.of("a.json", bytes("\"\\u00e9\""), EXTRACT).text()).isEqualTo("\"é\"");
    assertThat(Transcript.of("a.ini", bytes("[a]\nc:\\new"), EXTRACT).text())
        .isEqualTo("[a]\nc:\\new");
  }

  @Test
  void textFieldsOutrankExtraction() throws IOException {
    FileOptions both = EXTRACT.withTextFields(List.of("t"));
    assertThat(Transcript.of("a.json", bytes("{\"t\":\"a\",\"u\":1}"), both).text())
        .isEqualTo("[1 t]a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain line\n", "{\"a\":1}\n", "INFO: started\n", "[12:00] up\n"})
  void extractionDoesNotHoldBackTheLinesOfALog(String line) {
    List<String> atPauses = new ArrayList<>();
    Transcript read =
        new Transcript() {
          @Override
          public void pause() {
            atPauses.add(text());
          }
        };
    new SourceReader()
        .read(Transcript.trickle(bytes(line.repeat(3)), line.length()), EXTRACT, read, read::note);
    assertThat(atPauses).contains(line, line + line);
  }
}
