package dev.nearfind.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.util.List;

/** Fuzzes the reader of FASTA and FASTQ. */
final class SequenceTarget implements Target {
  @Override
  public List<byte[]> seeds() {
    return Target.utf8(
        ">one first\nACGT\nacgu\n;remark\n\n>two\r\nNN-*\r\n",
        "@one x\nACGT\n+\n@III\n@two\nAC\nGT\n+two\n>I\nII\n");
  }

  @Override
  public void check(int choice, byte[] input) throws IOException {
    StrictSink.readFile(
        Target.pick(choice, List.of("a.fa", "a.fq")), input, FileOptions.defaults());
    FileOptions options = FileOptions.defaults().withEncoding(UTF_8);
    Target.requireEqual(
        "in pieces",
        StrictSink.readPipe(input, Integer.MAX_VALUE, options),
        StrictSink.readPipe(input, 1 + choice / 32, options));
  }
}
