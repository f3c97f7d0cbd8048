package dev.nearfind.office.extract;

import dev.nearfind.office.layout.WordSpacing;
import dev.nearfind.read.io.NoticeReporter;
import dev.nearfind.read.spi.ExtractedTextSink;
import dev.nearfind.read.text.EmbeddedText;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.parser.Tag;
import org.jsoup.select.NodeFilter;
import org.jspecify.annotations.Nullable;

/**
 * Extracts the visible text of HTML and XHTML, with a line for each block. It also reads hOCR, the
 * HTML that OCR programs write, whose classes mark pages, lines and words.
 */
public final class HtmlText {
  private static final Set<String> HIDDEN_ELEMENTS = Set.of("script", "style", "template", "rp");

  /** The elements that browsers put on lines of their own. */
  private static final Set<String> BLOCK_ELEMENTS =
      Set.of(
          ("address article aside blockquote body br caption center dd details dialog dir div dl dt"
                  + " fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr"
                  + " legend li listing main menu nav ol option p plaintext pre section summary"
                  + " table text textarea title tr ul xmp")
              .split(" "));

  private static final Set<String> PREFORMATTED_ELEMENTS =
      Set.of("pre", "textarea", "listing", "plaintext", "xmp");

  private static final Set<String> INPUTS_WITHOUT_TEXT =
      Set.of("hidden", "password", "checkbox", "radio");

  private static final Set<String> HOCR_LINE_CLASSES =
      Set.of("ocr_line", "ocrx_line", "ocr_header", "ocr_footer", "ocr_caption", "ocr_textfloat");

  private static final Pattern HOCR_BOX = Pattern.compile("bbox +(\\d+) +(\\d+) +(\\d+) +(\\d+)");

  private final LayoutWriter out;

  /** Where the files and hidden fields of the page go, or null if only its text is wanted. */
  private final @Nullable DocumentParts parts;

  /** Where each hOCR page starts a record, or null if the text is to stay in one piece. */
  private final @Nullable ExtractedTextSink pages;

  private final WordSpacing spacing = new WordSpacing();
  private long pageNumber;
  private int preformattedDepth;
  private int ocrWordDepth;

  private HtmlText(Writer out, @Nullable DocumentParts parts, @Nullable ExtractedTextSink pages) {
    this.out = new LayoutWriter(out);
    this.parts = parts;
    this.pages = pages;
  }

  /**
   * Writes the text of a page that is part of another document.
   *
   * @param encoding the encoding that the enclosing document gives, or null to detect it
   */
  public static void write(
      InputStream html, @Nullable Charset encoding, Writer out, @Nullable DocumentParts parts)
      throws IOException {
    Reader text = EmbeddedText.open(html, encoding, new NoticeReporter("", notice -> {}));
    new HtmlText(out, parts, null).write(parse(text));
  }

  /** Writes only the text of a short piece of HTML. */
  public static void write(InputStream html, @Nullable Charset encoding, Writer out)
      throws IOException {
    write(html, encoding, out, null);
  }

  public static void write(String html, Writer out, DocumentParts parts) throws IOException {
    new HtmlText(out, parts, null).write(parse(new StringReader(html)));
  }

  /** Reads a whole document. hOCR gets a record for each page. */
  public static void read(Reader html, ExtractedTextSink into) throws IOException {
    Document document = parse(html);
    DocumentParts parts = new DocumentParts(into);
    Element firstPage = document.getElementsByClass("ocr_page").first();
    if (firstPage == null) {
      new HtmlText(into.text(), parts, null).write(document);
    } else {
      into.record(1, null);
      new HtmlText(into.text(), parts, into).write(document.body());
    }
  }

  private static Document parse(Reader html) throws IOException {
    Parser parser = Parser.htmlParser();
    // In XHTML, <script/> and <title/> are empty. By HTML's rules they would swallow the page.
    parser.tagSet().onNewTag(tag -> tag.set(Tag.SelfClose));
    try {
      return parser.parseInput(XhtmlCdata.escapeIfXml(html), "");
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void write(Element root) throws IOException {
    try {
      root.filter(new Visitor());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    out.endLine();
  }

  /** Adapts jsoup's traversal, which does not recurse, to methods that throw IOException. */
  private final class Visitor implements NodeFilter {
    @Override
    public FilterResult head(Node node, int depth) {
      try {
        if (parts != null) {
          HtmlHiddenParts.add(node, parts);
        }
        if (node instanceof Element element) {
          return enter(element) ? FilterResult.CONTINUE : FilterResult.SKIP_ENTIRELY;
        } else if (node instanceof TextNode text) {
          writeText(text.getWholeText());
        } else if (node instanceof DataNode data && preformattedDepth > 0) {
          writeText(data.getWholeData());
        }
        return FilterResult.CONTINUE;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public FilterResult tail(Node node, int depth) {
      try {
        if (node instanceof Element element) {
          markBoundary(element, -1);
        }
        return FilterResult.CONTINUE;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Starts an element, and returns whether its content is to be visited. */
  private boolean enter(Element element) throws IOException {
    String name = element.normalName();
    if (HIDDEN_ELEMENTS.contains(name)) {
      return false;
    }
    switch (name) {
      case "rt" -> {
        out.annotate(element.text());
        return false;
      }
      case "img", "area" -> out.annotate(element.attr("alt"));
      case "input" -> {
        if (!INPUTS_WITHOUT_TEXT.contains(element.attr("type").toLowerCase(Locale.ROOT))) {
          out.annotate(element.attr("value"));
          out.annotate(element.attr("placeholder"));
        }
      }
      case "textarea" -> out.annotate(element.attr("placeholder"));
      case "optgroup", "option" -> out.annotate(element.attr("label"));
      case "iframe" -> {
        if (element.hasAttr("srcdoc")) {
          out.endLine();
          write(parse(new StringReader(element.attr("srcdoc"))));
        }
      }
      case "td", "th" -> out.startCell();
      default -> {}
    }
    if (pages != null && element.hasClass("ocr_page") && ++pageNumber > 1) {
      out.endLine();
      pages.record(pageNumber, null);
    }
    markBoundary(element, 1);
    return true;
  }

  /** Handles what the start ({@code step} 1) and the end (-1) of an element have in common. */
  private void markBoundary(Element element, int step) throws IOException {
    String name = element.normalName();
    Set<String> classes = element.className().contains("ocr") ? element.classNames() : Set.of();
    if (BLOCK_ELEMENTS.contains(name) || !Collections.disjoint(classes, HOCR_LINE_CLASSES)) {
      out.endLine();
      spacing.startLine(classes.isEmpty() ? Double.NaN : edge(element, 4) - edge(element, 2));
    } else if (name.equals("button")) {
      out.space();
    }
    if (classes.contains("ocrx_word") || classes.contains("ocr_word")) {
      ocrWordDepth += step;
      out.space();
      if (step > 0 && !spacing.isSpaceBefore(element.text(), edge(element, 1), edge(element, 3))) {
        out.join();
      }
    }
    preformattedDepth += PREFORMATTED_ELEMENTS.contains(name) ? step : 0;
  }

  /** Returns the left, top, right or bottom edge (1 to 4) of an hOCR element, or NaN. */
  private static double edge(Element element, int which) {
    Matcher box = HOCR_BOX.matcher(element.attr("title"));
    return box.find() ? Double.parseDouble(box.group(which)) : Double.NaN;
  }

  private void writeText(String text) throws IOException {
    if (preformattedDepth > 0) {
      out.preformatted(text);
    } else {
      // Each character of an hOCR word may be an element on a line of its own.
      out.text(ocrWordDepth > 0 ? text.strip() : text);
    }
  }
}
