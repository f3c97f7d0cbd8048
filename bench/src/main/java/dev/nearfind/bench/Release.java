package dev.nearfind.bench;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.lucene.util.IOUtils;

/** Release 1.1.0, built from the checkout's history, with indexes of its own. */
final class Release {
  static final String NAME = "1.1.0";
  private static final String COMMIT = "dce1875";

  private final Lab lab;
  private final Path folder;

  /** Builds the release, unless an earlier run has. */
  Release(Lab lab) throws IOException {
    this.lab = lab;
    folder = lab.file("release-" + COMMIT);
    if (Files.notExists(folder.resolve("target/launcher/current"))) {
      IOUtils.rm(folder);
      Files.createDirectories(folder);
      Path source = lab.file("release.tar");
      lab.command("git", "-C", lab.checkout(), "archive", "-o", source, COMMIT).seconds();
      lab.command("tar", "-C", folder, "-xf", source).seconds();
      Files.delete(source);
    }
    lab.expectSame("the release", nearfind("--version").lines(), List.of("nearfind " + NAME));
  }

  /** As {@link Lab#nearfind}. */
  Command nearfind(Object... words) {
    return lab.launcher(folder).with(words);
  }

  Path index(String corpus) {
    return lab.file(corpus + ".release-index");
  }

  /** Builds an index afresh, and returns the seconds that it took. */
  double build(String corpus) throws IOException {
    IOUtils.rm(index(corpus));
    return nearfind("index", "--index", index(corpus), corpus).seconds();
  }

  /** Returns the release's jars, and the benchmark's own classes. */
  String classPath() throws IOException {
    Path builds = folder.resolve("target/launcher");
    Path jars =
        builds.resolve("build." + Files.readString(builds.resolve("current")).split(" ", -1)[0]);
    String benchmark = Release.class.getProtectionDomain().getCodeSource().getLocation().toString();
    return jars + "/*" + File.pathSeparator + Path.of(URI.create(benchmark));
  }
}
