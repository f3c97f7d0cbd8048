package dev.nearfind.index;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.write.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;

/**
 * Writes the frozen index of the current format, once, when that format is new. It has a little of
 * all that a format can hold, and is built in memory so that it names no real folder.
 */
final class Freeze {
  private Freeze() {}

  /** Takes the folder to write, such as {@code testdata/format-2}. */
  public static void main(String[] args) throws IOException {
    Workspace work = Workspace.inMemory();
    work.write(
        "files/long.txt",
        "a line of filler\n".repeat(40)
            + "the last Pomegranate\n"
            + "unbroken ".repeat(90)
            + "pomegranite\n");
    work.write("files/world.txt", "Grenade, grenadine, Größe 😀\nспелый гранат\n赤い石榴の実\n");
    work.write(
        "files/box.zip", FileScannerTest.zip("z.txt", "pomegranate seeds", "a.txt", "no fruit"));
    work.write("files/seed.fa", ">pip one\nGATTACAGGCATTGCCAGTA\nACCGGTTAGCATGCAAGTCC\n");
    work.write(
        "files/masked.fa",
        ">peel\nTTGACCGATAGGCTAACGTCNNNNNNNNacggattcgagctaaGGCATRCCTAGATTCGGACTTAGCCATGCAATCGGTACGATCCAGTTAGC\n");
    work.write(
        "files/sparse.txt",
        "if (p->next != NULL) {...}\nMarma-\nlade\n"
            + "one spoonful of quince jelly".replace("", ".".repeat(70))
            + "\nrasp"
            + "-".repeat(257)
            + "berry\n");
    work.write("files/blob.bin", "\0\1\2\3\0\0\7");
    work.write("files/gone.txt", "a deleted pomegranate");
    work.write(
        "records/stock.jsonl",
        "{\"sku\":\"P-1\",\"name\":\"pomegranate\",\"note\":\"one pomgranate\"}\n");
    StoreWriter store =
        StoreWriter.open(
            IndexLocation.creating(work.path("index"), Environment.ofProcess()),
            new BlockLayout(64, 16));
    store.limitBatches(12_000);
    try (Indexer indexer = new Indexer(store)) {
      indexer.sync(work.path("files"));
      indexer.sync(
          List.of(work.path("records")),
          FileOptions.defaults().withTextFields(List.of("name", "note")).withIdField("sku"));
      indexer.put("note-17", "a pomegranate from memory");
      indexer.commit();
      work.delete("files/gone.txt");
      indexer.syncAll();
      indexer.commit();
    }
    Files.delete(work.path("index").resolve(IndexWriter.WRITE_LOCK_NAME));
    copy(work.folder(), Path.of(args[0]));
  }

  static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> paths = Files.walk(from)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.write(copy, Files.readAllBytes(file));
      }
    }
  }
}
