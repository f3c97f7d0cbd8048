package dev.nearfind.office.extract;

import dev.nearfind.read.spi.HiddenField;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/**
 * Puts the text of RTF in order: the body, and then the notes and their like. The tokenizer's
 * listener cannot throw an IOException, so most methods here throw the unchecked one.
 */
final class RtfOutput {
  private final Writer out;
  private final DocumentParts parts;
  private final StringBuilder afterBody = new StringBuilder();
  private final StringBuilder deleted = new StringBuilder();
  private boolean bodyEndsLine = true;

  /** The page from which Outlook made this RTF, if it did. It is then read in place of the body. */
  private @Nullable StringBuilder html;

  RtfOutput(Writer out, DocumentParts parts) {
    this.out = out;
    this.parts = parts;
  }

  void startHtml() {
    html = html == null ? new StringBuilder() : html;
  }

  @Nullable StringBuilder html() {
    return html;
  }

  void writeBody(String text) {
    endDeletion();
    if (html != null) {
      html.append(text);
    } else if (!text.isEmpty()) {
      bodyEndsLine = text.endsWith("\n");
      try {
        out.write(text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  void writeAfterBody(String text) {
    afterBody.append(text);
  }

  void endLineAfterBody() {
    afterBody.append(
        afterBody.isEmpty() || afterBody.charAt(afterBody.length() - 1) == '\n' ? "" : "\n");
  }

  /** Deleted runs that follow each other are one text, although their formatting may differ. */
  void writeDeleted(String text) {
    deleted.append(parts.wantsHidden() ? text : "");
  }

  private void endDeletion() {
    if (!deleted.isEmpty()) {
      writeHidden(HiddenField.DELETED, deleted.toString());
      deleted.setLength(0);
    }
  }

  void writeHidden(HiddenField field, String line) {
    try {
      parts.hidden(field, line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void finish() throws IOException {
    endDeletion();
    if (html != null) {
      HtmlText.write(html.toString(), out, parts);
    }
    out.append(bodyEndsLine ? "" : "\n").append(afterBody);
  }
}
