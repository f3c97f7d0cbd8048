package dev.nearfind.office.pdf;

import dev.nearfind.office.guard.ParserThread;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.OperatorName;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;

/**
 * Draws a page, but stops when its caller has given up, and fails on an image that it cannot
 * decode. PDFBox would only log such an image, and the page would seem blank.
 */
class StrictPageDrawer extends PageDrawer {
  StrictPageDrawer(PageDrawerParameters parameters) throws IOException {
    super(parameters);
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    ParserThread.checkStillWanted();
    super.processOperator(operator, operands);
  }

  @Override
  protected void operatorException(Operator operator, List<COSBase> operands, IOException e)
      throws IOException {
    if (operator.getName().equals(OperatorName.DRAW_OBJECT)) {
      throw e;
    }
    super.operatorException(operator, operands, e);
  }
}
