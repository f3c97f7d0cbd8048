package dev.nearfind.dist;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Gathers the licences and notices of the jars that the archive bundles. */
final class ThirdPartyNotices {
  private static final Pattern LEGAL =
      Pattern.compile("(?i)(?!.*\\.class$).*(licen[cs]e|notice|copying)[^/]*");
  private static final String RULE = "=".repeat(80);

  private ThirdPartyNotices() {}

  /**
   * Returns the licence and notice files inside the jars, as one text.
   *
   * @param supplements holds the terms of jars that carry none, such as jetty.txt for jetty-*.jar
   * @throws IOException if a jar has neither
   */
  static String of(List<Path> jars, Path supplements) throws IOException {
    StringBuilder all = new StringBuilder("The libraries in lib/, and their terms.\n");
    for (Path jar : jars) {
      String name = String.valueOf(jar.getFileName());
      Path supplement = supplements.resolve(name.replaceFirst("-.*", ".txt"));
      String terms = carriedBy(jar);
      if (Files.exists(supplement)) {
        terms += "\n" + Files.readString(supplement);
      } else if (terms.isEmpty()) {
        throw new IOException(name + " carries no licence; give its terms in " + supplement);
      }
      all.append(String.join("\n", "", RULE, name, RULE, terms));
    }
    return all.toString();
  }

  private static String carriedBy(Path jar) throws IOException {
    StringBuilder terms = new StringBuilder();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        if (LEGAL.matcher(entry.getName()).matches()) {
          terms.append("\n---- ").append(entry.getName()).append("\n\n");
          terms.append(new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
        }
      }
    }
    return terms.toString();
  }
}
