package dev.nearfind.office.pdf;

import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FlateFilterDecoderStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.interactive.form.PDXFAResource;
import org.jspecify.annotations.Nullable;

/**
 * Hands over the files in a PDF as members: those attached to the document, as in a portfolio, and
 * those pinned to a page. A file that is listed in several places is handed over once.
 */
final class PdfAttachments {
  private static final COSName ASSOCIATED_FILES = COSName.getPDFName("AF");
  private static final COSName NEEDS_RENDERING = COSName.getPDFName("NeedsRendering");

  private final ExtractedTextSink into;
  private final Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private int count;

  PdfAttachments(ExtractedTextSink into) {
    this.into = into;
  }

  boolean isEmpty() {
    return count == 0;
  }

  void addFromPage(PDPage page) throws IOException {
    COSArray annotations = page.getCOSObject().getCOSArray(COSName.ANNOTS);
    for (int i = 0; annotations != null && i < annotations.size(); i++) {
      if (annotations.getObject(i) instanceof COSDictionary annotation) {
        add(annotation.getDictionaryObject(COSName.FS));
      }
    }
    addAll(page.getCOSObject().getCOSArray(ASSOCIATED_FILES));
  }

  void addFromCatalog(PDDocument document) throws IOException {
    COSDictionary catalog = document.getDocumentCatalog().getCOSObject();
    COSDictionary names = catalog.getCOSDictionary(COSName.NAMES);
    COSDictionary tree = names == null ? null : names.getCOSDictionary(COSName.EMBEDDED_FILES);
    if (tree != null) {
      addNameTree(tree);
    }
    addAll(catalog.getCOSArray(ASSOCIATED_FILES));
    // The pages of a dynamic XFA form hold only a request to open it in another program.
    COSDictionary form = catalog.getCOSDictionary(COSName.ACRO_FORM);
    if (catalog.getBoolean(NEEDS_RENDERING, false)
        && form != null
        && form.containsKey(COSName.XFA)) {
      count++;
      byte[] xml = new PDXFAResource(form.getDictionaryObject(COSName.XFA)).getBytes();
      into.member("form.xml", new ByteArrayInputStream(xml));
    }
  }

  private void addNameTree(COSDictionary root) throws IOException {
    Deque<COSDictionary> nodes = new ArrayDeque<>(List.of(root));
    while (!nodes.isEmpty()) {
      COSDictionary node = nodes.remove();
      addAll(node.getCOSArray(COSName.NAMES));
      COSArray children = node.getCOSArray(COSName.KIDS);
      for (int i = 0; children != null && i < children.size(); i++) {
        if (children.getObject(i) instanceof COSDictionary child && seen.add(child)) {
          nodes.add(child);
        }
      }
    }
  }

  private void addAll(@Nullable COSArray specifications) throws IOException {
    for (int i = 0; specifications != null && i < specifications.size(); i++) {
      add(specifications.getObject(i));
    }
  }

  /** A specification with no embedded stream names a file elsewhere, which is never opened. */
  private void add(@Nullable COSBase specification) throws IOException {
    if (!(specification instanceof COSDictionary dictionary)) {
      return;
    }
    COSDictionary streams = dictionary.getCOSDictionary(COSName.EF);
    for (COSName key : List.of(COSName.UF, COSName.F, COSName.UNIX, COSName.DOS, COSName.MAC)) {
      if (streams != null && streams.getDictionaryObject(key) instanceof COSStream stream) {
        if (seen.add(stream)) {
          String path = new PDComplexFileSpecification(dictionary).getFilename();
          addStream(path == null ? "" : path.replaceFirst("(?s).*[/\\\\]", ""), stream);
        }
        return;
      }
    }
  }

  private void addStream(String name, COSStream stream) throws IOException {
    count++;
    InputStream bytes;
    try {
      bytes = decoded(stream);
    } catch (IOException e) {
      into.report().error("attachment " + name + ": " + NoticeReporter.describe(e));
      return;
    }
    try (bytes) {
      into.member(name, bytes);
    }
  }

  /** PDFBox decodes a whole stream into memory, so the usual filter is applied as it is read. */
  private static InputStream decoded(COSStream stream) throws IOException {
    return COSName.FLATE_DECODE.equals(stream.getFilters())
            && !stream.containsKey(COSName.DECODE_PARMS)
        ? new FlateFilterDecoderStream(stream.createRawInputStream())
        : stream.createInputStream();
  }
}
