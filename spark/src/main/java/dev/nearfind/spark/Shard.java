package dev.nearfind.spark;

/**
 * One shard's entry in the manifest. It travels between tasks as its line of text, which any
 * serializer can carry.
 *
 * @param bytes the size of its files
 */
record Shard(String name, long documents, long bytes) {
  static Shard parse(String line) {
    String[] words = line.split(" ", -1);
    return new Shard(words[0], Long.parseLong(words[1]), Long.parseLong(words[2]));
  }

  String line() {
    return name + " " + documents + " " + bytes;
  }
}
