package dev.nearfind.office.zip;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.office.layout.Pictures;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.spi.HiddenField;
import dev.nearfind.read.spi.UnreadDocumentException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * The XML parts of an office file, which is a zip archive. They are streamed: a model of the whole
 * document would take many times its size in memory.
 */
public final class ZipPackage {
  /** A part's reference to another part. {@code type} is the last word of its URI. */
  public record Relationship(String id, String type, String target) {}

  /** Reads one part. */
  public interface PartReader {
    void read(XmlCursor xml) throws XMLStreamException, IOException;
  }

  /** Markup, and the pictures that only repeat a page or an embedded object. */
  private static final Pattern NO_PICTURE =
      Pattern.compile(
          "(?i)\\.(xml|rels|x?html?)$|^(docProps|Thumbnails|QuickLook|ObjectReplacements)/"
              + "|^preview[^/]*$|(^|/)thumbnail\\.\\w+$|^Data/.*-small-\\d+\\.\\w+$");

  private final ZipFile zip;
  private final ExtractedTextSink into;
  private final Set<String> members = new HashSet<>();
  private final Set<String> listed = new HashSet<>();
  private final SortedMap<String, ZipArchiveEntry> entries =
      new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private ZipPackage(ZipFile zip, ExtractedTextSink into) {
    this.zip = zip;
    this.into = into;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      entries.put(resolve("", entry.getName().replace('\\', '/')), entry);
    }
  }

  /** Reads the list of parts. The channel stays the caller's to close. */
  public static ZipPackage open(SeekableByteChannel content, ExtractedTextSink into)
      throws IOException {
    try {
      return new ZipPackage(ZipFile.builder().setSeekableByteChannel(content).get(), into);
    } catch (IOException e) {
      throw new IOException("it is cut short, or not a zip archive", e);
    }
  }

  public boolean has(String name) {
    return entries.containsKey(name);
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(entries.keySet());
  }

  /**
   * Unpacks every part, reports those that are damaged, and fails past the limit on expansion. It
   * is for a package that a library is going to open by itself.
   */
  public void checkAllParts() throws IOException {
    for (String name : entries.keySet()) {
      try (CheckedInputStream in = new CheckedInputStream(bytes(name), new CRC32())) {
        in.transferTo(OutputStream.nullOutputStream());
        if (in.getChecksum().getValue() != Objects.requireNonNull(entries.get(name)).getCrc()) {
          throw new ZipException("its checksum is wrong");
        }
      } catch (ZipException | EOFException e) {
        reportDamage(name, e);
      }
    }
  }

  /** Returns the bytes of a part. The caller must count them against the limit on expansion. */
  private InputStream openUncounted(String name) throws IOException {
    ZipArchiveEntry entry = entries.get(name);
    if (entry == null) {
      throw new IOException("its part " + name + " is missing");
    } else if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw UnreadDocumentException.password();
    }
    return zip.getInputStream(entry);
  }

  public InputStream bytes(String name) throws IOException {
    return into.limited(openUncounted(name));
  }

  /** Hands over a part as a member of the document, under its name without the folder. */
  public void addMember(String name) throws IOException {
    if (has(name) && members.add(name)) {
      try (InputStream in = openUncounted(name)) {
        into.member(name.substring(name.lastIndexOf('/') + 1), in);
      }
    }
  }

  public XmlCursor xml(String name) throws IOException, XMLStreamException {
    // The JDK's parser prints to standard error on bad UTF-8, so it is given characters.
    InputStream in = new BufferedInputStream(bytes(name));
    in.mark(1);
    int first = in.read();
    in.reset();
    in.skipNBytes(first == 0xEF ? 3 : 0);
    return new XmlCursor(new InputStreamReader(in, first >= 0xFE ? UTF_16 : UTF_8));
  }

  /** Reads a part. If it is damaged, that is reported and the other parts can still be read. */
  public void read(String name, PartReader reader) throws UnreadDocumentException {
    try (XmlCursor xml = xml(name)) {
      reader.read(xml);
    } catch (UnreadDocumentException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      reportDamage(name, e);
    }
  }

  /** Adds the texts of a part to the properties of the document, if the options ask for them. */
  public void readProperties(String name) throws UnreadDocumentException {
    if (into.options().includesEverything() && has(name)) {
      read(
          name,
          xml -> {
            if (xml.nextStart()) {
              xml.copyProperties(into);
            }
          });
    }
  }

  public void reportDamage(String name, Exception fault) {
    into.report()
        .error(
            NoticeReporter.describe(
                NoticeReporter.damaged("part " + name, XmlCursor.cause(fault))));
  }

  /**
   * Returns the relationships from a part, or from the file as a whole if {@code name} is empty.
   * Those that lead outside the file go to the hidden field for links instead.
   */
  public List<Relationship> relationships(String name) throws IOException {
    String folder = name.substring(0, name.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + name.substring(folder.length()) + ".rels";
    List<Relationship> relationships = new ArrayList<>();
    if (!has(list)) {
      return relationships;
    }
    boolean firstListing = listed.add(list);
    try (XmlCursor xml = xml(list)) {
      while (xml.nextStart()) {
        if (xml.attribute("TargetMode").equals("External")) {
          into.hidden(HiddenField.LINKS, firstListing ? xml.attribute("Target") : null);
        } else if (xml.name().equals("Relationship")) {
          String type = xml.attribute("Type");
          String target = resolveUri(name, xml.attribute("Target"));
          relationships.add(
              new Relationship(
                  xml.attribute("Id"), type.substring(type.lastIndexOf('/') + 1), target));
        }
      }
    } catch (XMLStreamException e) {
      reportDamage(list, e);
    }
    return relationships;
  }

  /** Returns the name of the part that a URI in the part {@code base} refers to. */
  public String resolveUri(String base, String uri) {
    String target = resolve(base.substring(0, base.lastIndexOf('/') + 1), uri);
    try {
      return has(target) ? target : URLDecoder.decode(target.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException notEscaped) {
      return target;
    }
  }

  private static String resolve(String folder, String target) {
    Deque<String> segments = new ArrayDeque<>();
    for (String segment : (target.startsWith("/") ? target : folder + target).split("/", -1)) {
      if (segment.equals("..")) {
        segments.pollLast();
      } else if (!segment.isEmpty() && !segment.equals(".")) {
        segments.add(segment);
      }
    }
    return String.join("/", segments);
  }

  /** Passes on the pictures in the package, wherever they lie. Call it after the text was read. */
  public void addPictures() throws IOException {
    Pictures pictures = new Pictures(into, members.size());
    for (String name : entries.keySet()) {
      if (!members.contains(name) && !NO_PICTURE.matcher(name).find()) {
        try (InputStream in = openUncounted(name)) {
          pictures.add(name.substring(name.lastIndexOf('/') + 1), in);
        } catch (IOException e) {
          reportDamage(name, e);
        }
      }
    }
  }
}
