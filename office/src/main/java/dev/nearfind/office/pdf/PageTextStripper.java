package dev.nearfind.office.pdf;

import dev.nearfind.office.guard.ParserThread;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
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

  private final StringWriter text = new StringWriter();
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
    return text.toString();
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
          detector.addImage(null, getGraphicsState().getCurrentTransformationMatrix());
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
      detector.addUnmappedGlyph();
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
