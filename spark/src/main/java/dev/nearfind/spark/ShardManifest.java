package dev.nearfind.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.IndexException;
import dev.nearfind.IndexException.Reason;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The shards that make up an index. Each append adds a file {@code manifest-GENERATION}, and the
 * highest generation is current. It is text:
 *
 * <pre>
 * nearfind-shards FORMAT_VERSION
 * NAME DOCUMENTS BYTES              for each shard
 * crc32 CHECKSUM                    of all the lines above
 * </pre>
 */
record ShardManifest(long generation, List<Shard> shards) {
  /** The manifest of an index before its first append. */
  static final ShardManifest NONE = new ShardManifest(0, List.of());

  private static final String HEADER = "nearfind-shards ";
  private static final int FORMAT_VERSION = 1;

  ShardManifest plus(List<Shard> added) {
    return new ShardManifest(
        generation + 1, Stream.concat(shards.stream(), added.stream()).toList());
  }

  byte[] encode() {
    StringBuilder body = new StringBuilder(HEADER + FORMAT_VERSION + "\n");
    shards.forEach(shard -> body.append(shard.line()).append('\n'));
    return (body + checksumLine(body.toString())).getBytes(UTF_8);
  }

  static ShardManifest decode(long generation, byte[] bytes, String file) throws IndexException {
    String text = new String(bytes, UTF_8);
    String header = text.lines().findFirst().orElse("");
    if (header.matches(HEADER + "\\d+") && !header.equals(HEADER + FORMAT_VERSION)) {
      throw new IndexException(
          Reason.UNSUPPORTED_VERSION,
          file + " was written by a later release of nearfind; use that release",
          null);
    }
    String body = text.substring(0, text.lastIndexOf('\n', text.length() - 2) + 1);
    if (body.isEmpty() || !text.equals(body + checksumLine(body))) {
      throw new IndexException(
          Reason.DAMAGED,
          file + " is damaged; delete it to go back to the index as it was before that append",
          null);
    }
    return new ShardManifest(generation, body.lines().skip(1).map(Shard::parse).toList());
  }

  private static String checksumLine(String body) {
    CRC32 checksum = new CRC32();
    checksum.update(body.getBytes(UTF_8));
    return "crc32 " + Long.toHexString(checksum.getValue()) + "\n";
  }
}
