package dev.nearfind.fuzz;

import dev.nearfind.files.FileOptions;
import java.io.IOException;
import java.util.List;

/** Fuzzes the readers of JSON, JSON Lines, CSV and TSV records. */
final class RecordTarget implements Target {
  private static final List<String> NAMES = List.of("a.json", "a.jsonl", "a.csv", "a.tsv");
  private static final FileOptions OPTIONS =
      FileOptions.defaults().withTextFields(List.of("t", "u.v")).withIdField("id");

  @Override
  public List<byte[]> seeds() {
    return Target.utf8(
        "[{\"id\":1,\"t\":\"e\\u0301\\r\\n\"},{\"u\":{\"v\":[\"x\",2.5e3,null]}}]",
        "{\"id\":\"\\ud83d\\ude00\",\"t\":\"\\ud83d\\ude00\"}\n\n{\"t\":true}\n",
        "id,t,u.v\r\n1,\"a \"\"b\"\"\nc\",é\r\n2,,\n",
        "sep=;\nid;t\n1;x\n",
        "id\tt\n1\t\"x\n");
  }

  @Override
  public void check(int choice, byte[] input) throws IOException {
    StrictSink.readFile(Target.pick(choice, NAMES), input, OPTIONS);
    StrictSink.readPipe(input, 1 + choice / 32, OPTIONS);
  }
}
