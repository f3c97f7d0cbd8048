package dev.nearfind.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.index.Indexer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** No page goes through OCR twice, and a fault that may pass is tried again. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class KeptWorkTest {
  /** Logs the width of each page, and is killed on the one that the file "fatal" names. */
  private static final String TESSERACT =
      """
      #!/bin/sh
      [ $1 = --list-langs ] && printf 'eng\\ndeu\\n' && exit
      read -r _ && read -r width _
      echo $width >>"$HOME/log"
      ! grep -qsx $width "$HOME/fatal" || kill -9 $$
      echo "page of width $width"
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void installTesseract() throws IOException {
    shell = new Shell(folder).write("bin/tesseract", TESSERACT).write("log", "");
    assertThat(folder.resolve("bin/tesseract").toFile().setExecutable(true)).isTrue();
    shell.set("PATH", folder.resolve("bin") + ":/usr/bin:/bin").set("HOME", folder.toString());
    shell.write("docs/a.tif", tiff(31, 32, 33));
  }

  private static byte[] tiff(int... widths) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (int width : widths) {
        BufferedImage page = new BufferedImage(width, 30, BufferedImage.TYPE_BYTE_GRAY);
        writer.writeToSequence(new IIOImage(page, null, null), null);
      }
      writer.endWriteSequence();
    }
    return bytes.toByteArray();
  }

  /** Runs a command, and returns the pages that went to Tesseract. */
  private List<String> pagesReadBy(String line) throws IOException {
    shell.write("log", "").run(line);
    return Files.readAllLines(folder.resolve("log"));
  }

  private String keptText() throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.list(folder.resolve(".nearfind/ocr"))) {
      for (Path file : files.toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }

  @Test
  void aRenameOrOtherOptionsCostNoPage() throws IOException {
    assertThat(pagesReadBy("index --ocr eng docs")).containsExactlyInAnyOrder("31", "32", "33");
    Files.move(folder.resolve("docs/a.tif"), folder.resolve("docs/b.tif"));
    assertThat(pagesReadBy("index")).isEmpty();
    assertThat(shell.run("index --extract docs").err())
        .isEqualTo(
            "nearfind: docs: dropped --ocr eng, since the file options that you give replace the old ones\n");
    assertThat(pagesReadBy("index --everything --ocr eng docs")).isEmpty();
    assertThat(shell.run("search -c width").out()).isEqualTo("docs/b.tif:3\n");
    assertThat(pagesReadBy("index --ocr deu docs")).hasSize(3);
  }

  @Test
  void textGoesWithTheLastFileThatNeedsIt() throws IOException {
    shell.write("docs/b.tif", tiff(33, 34)).run("index --ocr eng docs");
    shell.write("docs/a.tif", tiff(31, 35));
    assertThat(pagesReadBy("index")).containsExactly("35");
    assertThat(keptText()).contains("width 33").doesNotContain("width 32");
    shell.run("remove docs/b.tif");
    assertThat(keptText()).contains("width 31").doesNotContain("width 33", "width 34");
    shell.run("remove docs");
    assertThat(folder.resolve(".nearfind/ocr")).doesNotExist();
  }

  @Test
  void anUpdateThatNeverCommittedKeepsItsPagesThroughOthers() throws IOException {
    Environment environment =
        Environment.of(folder, Map.of("PATH", "bin:/usr/bin:/bin", "HOME", folder.toString()));
    try (Indexer indexer = Indexer.open(folder.resolve(".nearfind"), environment)) {
      indexer.sync(List.of(folder.resolve("docs")), FileOptions.defaults().withOcr("eng"));
    }
    shell.write("other/a", "granite").run("index other");
    assertThat(pagesReadBy("index --ocr eng docs")).isEmpty();
    assertThat(shell.run("search -c width").out()).isEqualTo("docs/a.tif:3\n");
  }

  @Test
  void aPageWhoseTesseractWasKilledIsTriedAgain() throws IOException {
    Shell.Run first = shell.write("fatal", "32\n").run("index --ocr eng docs");
    assertThat(first.status()).isEqualTo(2);
    assertThat(first.err()).contains("page 2: Tesseract failed: it was ended by signal 9");
    assertThat(shell.run("status").out()).contains("1 file due to be read again");
    shell.write("fatal", "");
    assertThat(pagesReadBy("index")).containsExactly("32");
    assertThat(shell.run("search -c width").out()).isEqualTo("docs/a.tif:3\n");
    assertThat(shell.run("status").out()).contains("up to date");
  }
}
