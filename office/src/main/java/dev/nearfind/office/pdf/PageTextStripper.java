package dev.nearfind.office.pdf;

import dev.nearfind.office.guard.ParserThread;
import dev.nearfind.office.layout.WordSpacing;
import java.io.IOException;
import java.io.StringWriter;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.OperatorName;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/** Runs PDFBox's text extraction on one page at a time, and tells a detector what is drawn. */
final class PageTextStripper extends PDFTextStripper {
  /** Each character of a page is held with its position. A dense page has a hundredth of this. */
  private static final int MAX_CHARACTERS = 500_000;

  /** Stands for a right-to-left line while PDFBox lays out the page, so that it is left alone. */
  private static final String PLACEHOLDER = "\uFFFC";

  /** TeX sets í as an accent over an i without its dot. */
  private static final Pattern DOTLESS_UNDER_ACCENT =
      Pattern.compile("[\u0131\u0237](?=[\u0300-\u030F])");

  private final StringWriter text = new StringWriter();
  private final IdentityHashMap<TextPosition, String> rightToLeftLines = new IdentityHashMap<>();
  private ScanDetector detector = new ScanDetector(new PDPage());
  private UprightText upright = new UprightText(0);
  private SpaceWidthCorrector spaces = new SpaceWidthCorrector();
  private int characters;

  PageTextStripper(PDDocument pdf) {
    document = pdf;
    output = text;
    setLineSeparator("\n");
    setPageEnd("\n");
  }

  /** Reads a page. If that fails, {@link #pageText} has what came before the fault. */
  void read(PDPage page, ScanDetector pageDetector) throws IOException {
    text.getBuffer().setLength(0);
    detector = pageDetector;
    upright = new UprightText(page.getRotation());
    spaces = new SpaceWidthCorrector();
    characters = 0;
    rightToLeftLines.clear();
    if (page.hasContents()) {
      try {
        processPage(page);
      } catch (IOException e) {
        writePage();
        throw e;
      }
    }
    checkLength();
  }

  String pageText() {
    String page = text.toString();
    if (page.indexOf('\u0131') >= 0 || page.indexOf('\u0237') >= 0) {
      page =
          DOTLESS_UNDER_ACCENT
              .matcher(page)
              .replaceAll(letter -> letter.group().equals("\u0131") ? "i" : "j");
    }
    return detector.hasHiddenText() ? WordSpacing.joinUnspaced(page) : page;
  }

  @Override
  protected void writePage() throws IOException {
    for (List<TextPosition> glyphs : charactersByArticle) {
      if (glyphs.stream().anyMatch(RightToLeftLine::isRightToLeft)) {
        replaceRightToLeftLines(glyphs);
      }
    }
    super.writePage();
  }

  private void replaceRightToLeftLines(List<TextPosition> glyphs) {
    List<TextPosition> all = List.copyOf(glyphs);
    glyphs.clear();
    for (int from = 0, to; from < all.size(); from = to) {
      to = endOfLine(all, from);
      List<TextPosition> line = all.subList(from, to);
      TextPosition letter =
          line.stream().filter(RightToLeftLine::isRightToLeft).findFirst().orElse(null);
      if (letter == null) {
        glyphs.addAll(line);
      } else {
        glyphs.add(SpaceWidthCorrector.copyOf(letter, PLACEHOLDER, letter.getWidthOfSpace()));
        rightToLeftLines.put(glyphs.getLast(), RightToLeftLine.textOf(line));
      }
    }
  }

  /** A line goes on while each glyph is within half an em of the last one's baseline. */
  private static int endOfLine(List<TextPosition> glyphs, int from) {
    TextPosition last = null;
    for (int at = from; at < glyphs.size(); at++) {
      TextPosition next = glyphs.get(at);
      float em =
          Math.max(RightToLeftLine.emOf(next), last == null ? 0 : RightToLeftLine.emOf(last));
      // A mark may be raised further, and a line may start with the marks of its first letter.
      boolean mark = RightToLeftLine.isMark(next);
      if (last != null && Math.abs(next.getY() - last.getY()) > (mark ? 0.8 : 0.5) * em) {
        return at;
      }
      last = mark ? last : next;
    }
    return glyphs.size();
  }

  @Override
  protected void writeString(String word, List<TextPosition> glyphs) throws IOException {
    String whole = word;
    for (TextPosition glyph : rightToLeftLines.isEmpty() ? List.<TextPosition>of() : glyphs) {
      String line = rightToLeftLines.get(glyph);
      if (line != null) {
        int at = whole.indexOf(PLACEHOLDER);
        String before = at == 0 ? "" : whole.substring(0, at) + " ";
        whole = before + line + whole.substring(at + 1);
      }
    }
    writeString(whole);
  }

  private void checkLength() throws IOException {
    if (characters > MAX_CHARACTERS) {
      throw new IOException("it has more than the limit of 500,000 characters");
    }
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    ParserThread.checkStillWanted();
    checkLength();
    switch (operator.getName()) {
      case OperatorName.CURVE_TO -> detector.addCurve();
      case OperatorName.BEGIN_INLINE_IMAGE ->
          detector.addImage(
              Objects.requireNonNullElseGet(operator.getImageParameters(), COSDictionary::new),
              getGraphicsState().getCurrentTransformationMatrix());
      case OperatorName.DRAW_OBJECT -> countIfImage(operands);
      default -> {}
    }
    super.processOperator(operator, operands);
  }

  private void countIfImage(List<COSBase> operands) {
    COSDictionary objects = getResources().getCOSObject().getCOSDictionary(COSName.XOBJECT);
    if (objects != null
        && !operands.isEmpty()
        && operands.getFirst() instanceof COSName name
        && objects.getDictionaryObject(name) instanceof COSStream stream
        && COSName.IMAGE.equals(stream.getCOSName(COSName.SUBTYPE))) {
      detector.addImage(stream, getGraphicsState().getCurrentTransformationMatrix());
    }
  }

  /** PDFBox drops a glyph that it cannot map to a character, without a word. */
  @Override
  protected void showGlyph(Matrix matrix, PDFont font, int code, Vector displacement)
      throws IOException {
    int before = characters;
    super.showGlyph(matrix, font, code, displacement);
    if (characters == before) {
      detector.fonts().addDropped(font, code);
    }
  }

  @Override
  protected void processTextPosition(TextPosition character) {
    if (++characters <= MAX_CHARACTERS) {
      detector.addCharacter(
          character, getGraphicsState().getTextState().getRenderingMode() == RenderingMode.NEITHER);
      super.processTextPosition(upright.straighten(spaces.correct(character)));
    }
  }
}
