package dev.nearfind.office.ole;

import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.Entry;
import org.apache.poi.poifs.filesystem.EntryUtils;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.poifs.filesystem.Ole10Native;
import org.apache.poi.poifs.filesystem.Ole10NativeException;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;

/** Hands over the OLE objects that are embedded in a compound file as members. */
final class EmbeddedObjects {
  private EmbeddedObjects() {}

  /** Adds each storage in {@code parent} whose name starts with a prefix. */
  static void addAll(DirectoryNode parent, String prefix, ExtractedTextSink into)
      throws IOException {
    for (Entry entry : parent) {
      if (entry instanceof DirectoryNode storage && entry.getName().startsWith(prefix)) {
        add(entry.getName(), storage, into);
      }
    }
  }

  /** Adds an object: the file that it wraps, or else the object as a compound file of its own. */
  static void add(String name, DirectoryNode storage, ExtractedTextSink into) throws IOException {
    try {
      if (!addWrappedFile(name, storage, into)) {
        try (POIFSFileSystem copy = new POIFSFileSystem()) {
          EntryUtils.copyNodes(storage, copy.getRoot());
          addCompoundFile(name, copy, into);
        }
      }
    } catch (RuntimeException e) {
      into.report().error(NoticeReporter.describe(NoticeReporter.damaged("object " + name, e)));
    }
  }

  static void addCompoundFile(String name, POIFSFileSystem file, ExtractedTextSink into)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    file.writeFilesystem(bytes);
    into.member(name, new ByteArrayInputStream(bytes.toByteArray()));
  }

  /** Adds the file that an object wraps, such as a PDF or a .docx. Returns false if it has none. */
  static boolean addWrappedFile(String name, DirectoryNode storage, ExtractedTextSink into)
      throws IOException {
    if (storage.hasEntryCaseInsensitive(Ole10Native.OLE10_NATIVE)) {
      try {
        Ole10Native file = Ole10Native.createFromEmbeddedOleObject(storage);
        String path = file.getFileName2() != null ? file.getFileName2() : file.getFileName();
        String fileName = path == null ? "" : path.replaceFirst("(?s).*[/\\\\]", "");
        into.member(
            fileName.isBlank() ? name : fileName, new ByteArrayInputStream(file.getDataBuffer()));
        return true;
      } catch (Ole10NativeException notAPackagedFile) {
        return false;
      }
    }
    for (String stream : List.of("Package", "package_stream", "EmbeddedOdf", "CONTENTS")) {
      if (storage.hasEntryCaseInsensitive(stream)
          && storage.getEntryCaseInsensitive(stream).isDocumentEntry()) {
        try (InputStream in = storage.createDocumentInputStream(stream)) {
          FileMagic magic = FileMagic.valueOf(in);
          if (List.of(FileMagic.OOXML, FileMagic.PDF, FileMagic.RTF).contains(magic)) {
            into.member(name, in);
            return true;
          }
        }
      }
    }
    return false;
  }
}
