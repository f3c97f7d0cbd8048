package dev.nearfind.office;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/**
 * The XML parts of an office file, which is a zip archive. They are streamed: a model of the whole
 * document would take many times its size in memory.
 */
final class Parts implements Closeable {
  private static final long COMPOUND_FILE_MAGIC = 0xD0CF11E0A1B11AE1L;
  private static final long MAX_COMPOUND_FILE = 32 << 20;

  /** A part's link to another part. {@code type} is the last word of its URI. */
  record Link(String id, String type, String target) {}

  /** Reads one part. */
  interface Reading {
    void read(Xml xml) throws XMLStreamException, IOException;
  }

  private final ZipFile zip;
  private final ExtractedTextSink into;
  private final SortedMap<String, ZipArchiveEntry> entries =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private Parts(ZipFile zip, ExtractedTextSink into) {
    this.zip = zip;
    this.into = into;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      entries.put(resolve("", entry.getName().replace('\\', '/')), entry);
    }
  }

  static Parts open(SeekableByteChannel content, ExtractedTextSink into) throws IOException {
    ByteBuffer magic = ByteBuffer.allocate(Long.BYTES);
    if (content.read(magic) == Long.BYTES && magic.getLong(0) == COMPOUND_FILE_MAGIC) {
      throw new IOException(whyCompound(content));
    }
    try {
      return new Parts(ZipFile.builder().setSeekableByteChannel(content).get(), into);
    } catch (IOException e) {
      throw new IOException("damaged office file: it is cut short, or not a zip archive", e);
    }
  }

  /** Office wraps an encrypted file in the container of its old binary formats. */
  private static String whyCompound(SeekableByteChannel content) throws IOException {
    String old = "in the binary format of Office 2003, which cannot be read";
    if (content.size() > MAX_COMPOUND_FILE) {
      return "protected by a password, or " + old;
    }
    try (var compound = new POIFSFileSystem(Channels.newInputStream(content.position(0)))) {
      boolean encrypted = compound.getRoot().hasEntryCaseInsensitive("EncryptedPackage");
      return encrypted ? "protected by a password" : old;
    }
  }

  boolean has(String name) {
    return entries.containsKey(name);
  }

  String mainPart() throws IOException, XMLStreamException {
    for (Link link : links("")) {
      if (link.type().equals("officeDocument")) {
        return link.target();
      }
    }
    return Stream.of("word/document.xml", "xl/workbook.xml")
        .filter(this::has)
        .findFirst()
        .orElseThrow(() -> new IOException("not a Word, Excel or OpenDocument file"));
  }

  Xml xml(String name) throws IOException, XMLStreamException {
    ZipArchiveEntry entry = entries.get(name);
    if (entry == null) {
      throw new IOException("its part " + name + " is missing");
    } else if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new IOException("protected by a password");
    }
    // The JDK's parser prints to standard error on bad UTF-8, so it is given characters.
    InputStream in = new BufferedInputStream(into.limited(zip.getInputStream(entry)));
    in.mark(1);
    int first = in.read();
    in.reset();
    in.skipNBytes(first == 0xEF ? 3 : 0);
    return new Xml(new InputStreamReader(in, first >= 0xFE ? UTF_16 : UTF_8));
  }

  /** Reads a part whose fault costs only itself. */
  void read(String name, Reading reading) {
    try (Xml xml = xml(name)) {
      reading.read(xml);
    } catch (IOException | XMLStreamException | RuntimeException e) {
      into.report()
          .error(NoticeReporter.describe(NoticeReporter.damaged("part " + name, Xml.cause(e))));
    }
  }

  /** Returns the links from a part, or from the file as a whole if {@code name} is empty. */
  List<Link> links(String name) throws IOException, XMLStreamException {
    String folder = name.substring(0, name.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + name.substring(folder.length()) + ".rels";
    List<Link> links = new ArrayList<>();
    if (!has(list)) {
      return links;
    }
    try (Xml xml = xml(list)) {
      while (xml.nextStart()) {
        if (xml.name().equals("Relationship") && !xml.attribute("TargetMode").equals("External")) {
          String type = xml.attribute("Type");
          String target = unescaped(resolve(folder, xml.attribute("Target")));
          links.add(
              new Link(xml.attribute("Id"), type.substring(type.lastIndexOf('/') + 1), target));
        }
      }
    }
    return links;
  }

  private String unescaped(String target) {
    try {
      return has(target) ? target : URLDecoder.decode(target, UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return target;
    }
  }

  private static String resolve(String folder, String target) {
    Deque<String> steps = new ArrayDeque<>();
    for (String step : (target.startsWith("/") ? target : folder + target).split("/", -1)) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return String.join("/", steps);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
