package dev.nearfind.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nearfind.IndexException;
import dev.nearfind.IndexException.Reason;
import dev.nearfind.Query;
import dev.nearfind.SearchOptions;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardedIndexTest {
  private static final Query QUERY = Query.of("marble").withMaxErrors(1);

  @TempDir Path folder;
  private final SparkSession spark = LocalSpark.session();
  private final Sample sample = Sample.random(4, 20);

  private ShardedIndex index(String scheme, String name) {
    return ShardedIndex.at(spark, scheme + "://" + folder.resolve(name));
  }

  private List<String> expected(Sample all) throws IOException {
    Path local = all.indexLocally(Files.createTempDirectory(folder, "local"));
    return Sample.search(local, QUERY, SearchOptions.defaults());
  }

  private List<Path> shards(ShardedIndex index) throws IOException {
    return index.shards().stream().map(uri -> Path.of(URI.create(uri).getPath())).toList();
  }

  private void assertNoLeftovers(ShardedIndex index) throws IOException {
    List<Path> shards = shards(index);
    assertThat(shards.getFirst().getParent().toFile().listFiles())
        .extracting(File::toString)
        .containsExactlyInAnyOrderElementsOf(
            shards.stream().flatMap(shard -> Stream.of("" + shard, shard + ".ids")).toList());
  }

  @Test
  void writesOrdinaryIndexesOfABoundedSize() throws IOException {
    ShardedIndex index = index("file", "index").withShardBytes(1_500);
    assertThat(index.append(sample.corpus(spark, 1))).isEqualTo(20);
    List<String> found = new ArrayList<>();
    for (Path shard : shards(index)) {
      assertThat(shard).isDirectoryNotContaining("glob:**.crc");
      found.addAll(Sample.search(shard, QUERY, SearchOptions.defaults()));
    }
    assertThat(index.shards()).hasSizeGreaterThan(1);
    assertThat(found).containsExactlyInAnyOrderElementsOf(expected(sample));
    assertNoLeftovers(index);
  }

  /** The shard's own format has a frozen index of its own. */
  @Test
  void searchesAndExtendsAFolderOfFormat1() throws IOException {
    Sample first = Sample.of("é", "a garble");
    Path shard = first.indexLocally(folder.resolve("old/shards/1700000000_0123456789ab-0-0-0"));
    Files.write(Path.of(shard + ".ids"), new byte[] {0, 2, (byte) 0xC3, (byte) 0xA9});
    Files.writeString(
        folder.resolve("old/manifest-1"),
        "nearfind-shards 1\n1700000000_0123456789ab-0-0-0 1 999\ncrc32 b415b66\n");
    ShardedIndex index = index("file", "old");
    assertThatThrownBy(() -> index.append(first.corpus(spark, 1)))
        .hasMessageContaining("'é' is repeated");
    Sample second = Sample.of("b", "marble");
    index.append(second.corpus(spark, 1));
    assertThat(Sample.collect(index.search(QUERY))).isEqualTo(expected(first.plus(second)));
  }

  /** A shard is never written again, so an append puts new ones beside those of release 1.0.0. */
  @Test
  void searchesShardsOfBothIndexFormatsTogether() throws IOException {
    ShardedIndex index = index("file", "mixed");
    index.append(Sample.of("note-17", "to be replaced").corpus(spark, 1));
    Path shard = shards(index).getFirst();
    IOUtils.rm(shard);
    Files.createDirectory(shard);
    try (Stream<Path> frozen = Files.list(Path.of("../testdata/format-1/index"))) {
      for (Path file : frozen.toList()) {
        Files.copy(file, shard.resolve(file.getFileName()));
      }
    }
    index.append(Sample.of("note-18", "a quince from memory").corpus(spark, 1));
    for (Query query :
        List.of(Query.of("from memory"), Query.of("From-Memory").matchingLoosely())) {
      assertThat(index.search(query).select("doc").as(Encoders.STRING()).collectAsList())
          .containsExactlyInAnyOrder("note-17", "note-18");
    }
  }

  @Test
  void leavesNothingOfAnAttemptThatFailedHalfWay() throws IOException {
    ShardedIndex index = index("remote", "flaky");
    index.append(sample.corpus(spark, 2));
    assertThat(folder.resolve(RemoteFileSystem.FAILED)).exists();
    assertThat(Sample.collect(index.search(QUERY))).isEqualTo(expected(sample));
    assertNoLeftovers(index);
  }

  @Test
  void addsNothingOfACorpusWithARepeatedIdOrABadRow() throws IOException {
    ShardedIndex index = index("file", "index");
    Sample first = Sample.of("a", "marble");
    Sample other = Sample.of("b", "marble");
    index.append(first.corpus(spark, 1));
    for (Corpus corpus :
        List.of(
            other.plus(first).corpus(spark, 1),
            other.plus(other).corpus(spark, 1),
            other.plus(other).corpus(spark, 2))) {
      assertThatThrownBy(() -> index.append(corpus))
          .isInstanceOf(InvalidCorpusException.class)
          .hasMessageMatching("the id '[ab]' is repeated .*; nothing was added");
    }
    assertNoLeftovers(index);
    assertThatThrownBy(() -> index.append(other.plus(Sample.of("c", null)).corpus(spark, 1)))
        .isInstanceOf(InvalidCorpusException.class);
    assertThat(Sample.collect(index.search(QUERY))).isEqualTo(expected(first));
  }

  @Test
  void keepsBothOfTwoAppendsAtOnce() throws Exception {
    ShardedIndex index = index("file", "index");
    Sample other = Sample.random(5, 20);
    assertThat(
            atOnce(
                List.of(
                    () -> index.append(sample.corpus(spark, 1)),
                    () -> index.append(other.corpus(spark, 1)))))
        .containsExactly(20L, 20L);
    assertThat(Sample.collect(index.search(QUERY))).isEqualTo(expected(sample.plus(other)));
    assertNoLeftovers(index);
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "remote"})
  void givesAGenerationToOneCommitOnly(String scheme) throws Exception {
    var index =
        new ShardedIndexFolder(scheme + "://" + folder, spark.sessionState().newHadoopConf());
    List<ShardManifest> rivals =
        IntStream.range(0, 8)
            .mapToObj(i -> ShardManifest.NONE.plus(List.of(new Shard("s" + i, 1, 1))))
            .toList();
    List<Callable<Boolean>> commits = new ArrayList<>();
    rivals.forEach(one -> commits.add(() -> index.commit(one, one.shards().getFirst().name())));
    List<Boolean> won = atOnce(commits);
    assertThat(won).containsOnlyOnce(true);
    assertThat(index.latest()).isEqualTo(rivals.get(won.indexOf(true)));
  }

  private static <T> List<T> atOnce(List<Callable<T>> calls) throws Exception {
    try (ExecutorService threads = java.util.concurrent.Executors.newCachedThreadPool()) {
      List<T> results = new ArrayList<>();
      for (Future<T> result : threads.invokeAll(calls)) {
        results.add(result.get());
      }
      return results;
    }
  }

  @Test
  void clearsAnAbandonedAppendButNotOneThatMayBeRunning() throws IOException {
    Path shards = folder.resolve("index/shards");
    Path abandoned = Files.createDirectories(shards.resolve("1000000000_0123456789ab-0-0-0"));
    Path running =
        Files.createDirectory(
            shards.resolve(Instant.now().getEpochSecond() + "_0123456789ab-0-0-0"));
    ShardedIndex index = index("file", "index");
    assertRefused(Reason.MISSING, () -> index.search(QUERY));
    assertThat(index.append(new Sample(List.of()).corpus(spark, 1))).isZero();
    assertThat(index.search(QUERY).collectAsList()).isEmpty();
    assertThat(abandoned).doesNotExist();
    assertThat(running).exists();
  }

  @Test
  void fetchesRemoteShardsOnceIfTheyFitAndStaysWithinTheBoundIfNot() throws Exception {
    ShardedIndex index = index("remote", "index");
    index.append(sample.corpus(spark, 3));
    var remote =
        new ShardedIndexFolder(
            "remote://" + folder + "/index", spark.sessionState().newHadoopConf());
    long largest = remote.latest().shards().stream().mapToLong(Shard::bytes).max().orElseThrow();
    Files.writeString(shards(index).getFirst().resolve(".segments_1.crc"), "left by a copy");
    List<String> expected = expected(sample);

    assertThatThrownBy(() -> index.withCacheBytes(largest - 1).search(QUERY))
        .hasMessageContaining("more than the cache's limit");
    assertThat(Sample.collect(index.withCacheBytes(largest).search(QUERY))).isEqualTo(expected);
    try (Stream<Path> files = Files.walk(SparkExecutors.folder("cache"))) {
      assertThat(files.filter(Files::isRegularFile).mapToLong(f -> f.toFile().length()).sum())
          .isBetween(1L, largest);
    }
    try (Counters counters = Counters.open(spark)) {
      assertThat(Sample.collect(index.search(QUERY))).isEqualTo(expected);
      assertThat(Sample.collect(index("remote", "index").search(QUERY))).isEqualTo(expected);
      assertThat(counters.total(SearchTask.FETCHED)).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "remote"})
  void failsOnALostShard(String scheme) throws IOException {
    ShardedIndex index = index(scheme, "index");
    index.append(sample.corpus(spark, 1));
    Path shard = shards(index).getFirst();
    Files.move(shard, folder.resolve("elsewhere"));
    assertThatThrownBy(() -> index.search(QUERY).collectAsList())
        .rootCause()
        .isInstanceOf(IndexException.class)
        .hasMessageContaining(shard.toString());
  }

  @Test
  void refusesWhatIsNotItsIndex() throws IOException {
    ShardedIndex index = index("file", "");
    Files.writeString(folder.resolve("notes.txt"), "mine");
    assertRefused(Reason.FOREIGN, () -> index.append(sample.corpus(spark, 1)));
    assertThat(folder.toFile().list()).containsExactly("notes.txt");

    Path manifest = folder.resolve("manifest-1");
    Files.writeString(manifest, "nearfind-shards 1\na 2 3\ncrc32 b701c8cd\n");
    assertThat(index.shards()).containsExactly("file:" + folder + "/shards/a");
    Files.writeString(manifest, "nearfind-shards 2\n");
    assertRefused(Reason.UNSUPPORTED_VERSION, index::shards);
    for (String damaged :
        List.of("", "nearfind-shards 1\na 2 3\n", "nearfind-shards 1\ncrc32 b701c8cd\n")) {
      Files.writeString(manifest, damaged);
      assertRefused(Reason.DAMAGED, index::shards);
    }
  }

  private static void assertRefused(Reason reason, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(
            IndexException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }
}
