package dev.nearfind.bench;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.ConvolveOp;
import java.awt.image.Kernel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;

/** Draws lines of text as a poor scan would have them: small, blurred and speckled. */
final class DegradedPage {
  private static final List<String> FONTS = List.of(Font.SERIF, Font.SANS_SERIF, Font.MONOSPACED);
  private static final int WIDTH = 900;
  private static final int LINE_HEIGHT = 26;

  private DegradedPage() {}

  static void write(List<String> lines, Random random, Path png) throws IOException {
    BufferedImage page =
        new BufferedImage(WIDTH, (lines.size() + 2) * LINE_HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D graphics = page.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, page.getWidth(), page.getHeight());
    graphics.setColor(Color.BLACK);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setFont(
        new Font(FONTS.get(random.nextInt(FONTS.size())), Font.PLAIN, 11 + random.nextInt(3)));
    for (int line = 0; line < lines.size(); line++) {
      graphics.drawString(lines.get(line), LINE_HEIGHT, (line + 2) * LINE_HEIGHT - LINE_HEIGHT / 2);
    }
    graphics.dispose();
    float[] blur = {0.04f, 0.12f, 0.04f, 0.12f, 0.36f, 0.12f, 0.04f, 0.12f, 0.04f};
    BufferedImage blurred =
        new ConvolveOp(new Kernel(3, 3, blur), ConvolveOp.EDGE_NO_OP, null).filter(page, null);
    WritableRaster pixels = blurred.getRaster();
    double noise = 18 + 10 * random.nextDouble();
    for (int y = 0; y < pixels.getHeight(); y++) {
      for (int x = 0; x < pixels.getWidth(); x++) {
        long value = Math.round(pixels.getSample(x, y, 0) + noise * random.nextGaussian());
        pixels.setSample(x, y, 0, Math.clamp(value, 0, 255));
      }
    }
    ImageIO.write(blurred, "png", png.toFile());
  }
}
