package dev.nearfind.office.extract;

import com.rtfparserkit.parser.RtfListenerAdaptor;
import com.rtfparserkit.rtf.Command;
import com.rtfparserkit.rtf.CommandType;
import dev.nearfind.office.layout.FieldCodes;
import dev.nearfind.read.spi.HiddenField;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Turns the tokens of RTF into text, by tracking each group's destination and font.
 *
 * <p>The library's own converter is not used: it leaves out notes and headers, and takes the
 * content of unknown destinations for text.
 */
final class RtfInterpreter extends RtfListenerAdaptor {
  private static final int MAX_DEPTH = 10_000;

  /** Where the text of a group goes. */
  private enum Destination {
    BODY,
    /** Text outside the main flow, which is written after the body. */
    AFTER_BODY,
    /** No text, though a group within may have some. */
    CONTAINER,
    FONT_TABLE,
    /** The bytes of an object or a picture. */
    OBJECT_DATA,
    /** Text that is not shown where it stands, such as the code of a field. */
    CAPTURED,
    /** Nothing in this group or within it is text. */
    SKIPPED
  }

  /** The state that a group inherits, and that is restored at its end. */
  private static final class Group {
    Destination destination = Destination.BODY;

    /** The innermost enclosing destination that takes text. */
    Destination flow = Destination.BODY;

    int font = -1;
    int fallbackLength = 1;
    boolean deleted;

    /** Whether the text is only for readers that do not recover the HTML. */
    boolean notInHtml;

    @Nullable RtfField field;
    @Nullable StringBuilder captured;

    /** What is done when this group ends. It is not inherited. */
    @Nullable Runnable atEnd;

    Group child() {
      Group child = new Group();
      child.destination = destination;
      child.flow = flow;
      child.font = font;
      child.fallbackLength = fallbackLength;
      child.deleted = deleted;
      child.notInHtml = notInHtml;
      child.field = field;
      child.captured = captured;
      return child;
    }
  }

  private final RtfOutput out;
  private final DocumentParts parts;
  private final RtfCodePages codePages = new RtfCodePages();
  private final Deque<Group> enclosing = new ArrayDeque<>();

  /** Text that is not yet decoded, since one character may arrive in two pieces. */
  private final ByteArrayOutputStream undecoded = new ByteArrayOutputStream();

  private Group group = new Group();
  private int defaultFont;

  /** Whether the last token was {@code \*}, which says to skip a destination that is not known. */
  private boolean optionalDestination;

  /** How much is left of the fallback that follows a Unicode escape for older readers. */
  private int fallbackLeft;

  private @Nullable RtfObject object;

  RtfInterpreter(Writer out, DocumentParts parts) {
    this.out = new RtfOutput(out, parts);
    this.parts = parts;
  }

  int depth() {
    return enclosing.size();
  }

  void finish() throws IOException {
    try {
      decodePending();
      out.finish();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public void processGroupStart() {
    if (depth() > MAX_DEPTH) {
      throw new UncheckedIOException(new IOException("RTF nested deeper than the limit of 10,000"));
    }
    skipIfOptional();
    fallbackLeft = 0;
    enclosing.push(group);
    group = group.child();
  }

  @Override
  public void processGroupEnd() {
    Group outer = enclosing.isEmpty() ? group : enclosing.pop();
    // Text is not decoded at every brace, since RtfSource may insert one within a character.
    if (outer.font != group.font
        || outer.destination != group.destination
        || outer.deleted != group.deleted
        || outer.notInHtml != group.notInHtml
        || group.atEnd != null) {
      decodePending();
    }
    if (group.atEnd != null) {
      Runnable atEnd = group.atEnd;
      group.atEnd = null;
      atEnd.run();
    }
    optionalDestination = false;
    fallbackLeft = 0;
    group = outer;
  }

  @Override
  public void processCharacterBytes(byte[] bytes) {
    if (bytes.length == 0) {
      return;
    }
    skipIfOptional();
    int skipped = Math.min(fallbackLeft, bytes.length);
    fallbackLeft -= skipped;
    if (group.destination == Destination.FONT_TABLE) {
      codePages.addToName(group.font, bytes);
    } else if (object != null && group.destination == Destination.OBJECT_DATA) {
      object.addHex(bytes);
    } else if (takesText()) {
      undecoded.write(bytes, skipped, bytes.length - skipped);
    }
  }

  @Override
  public void processBinaryBytes(byte[] bytes) {
    if (object != null && group.destination == Destination.OBJECT_DATA) {
      object.addBinary(bytes);
    }
  }

  @Override
  public void processCommand(Command command, int value, boolean hasValue, boolean unused) {
    String symbol = RtfControlWords.textOf(command);
    if (fallbackLeft > 0 && !symbol.isEmpty() && !symbol.equals("\n") && !symbol.equals("\t")) {
      fallbackLeft--;
      return;
    } else if (symbol.equals("\\") || symbol.equals("{") || symbol.equals("}")) {
      // This may be the second byte of a character in Shift_JIS, GBK or Big5.
      processCharacterBytes(new byte[] {(byte) symbol.charAt(0)});
      return;
    }
    decodePending();
    fallbackLeft = 0;
    if (group.destination == Destination.SKIPPED) {
      return;
    } else if (command.getCommandType() == CommandType.Destination) {
      enter(command);
      optionalDestination = false;
      return;
    }
    skipIfOptional();
    switch (command) {
      case optionalcommand -> optionalDestination = true;
      case mac -> codePages.setForDocument(10000);
      case pc -> codePages.setForDocument(437);
      case pca -> codePages.setForDocument(850);
      case ansicpg -> codePages.setForDocument(value);
      case fcharset -> codePages.setForFont(group.font, RtfCodePages.ofFontCharset(value));
      case cpg -> codePages.setForFont(group.font, value);
      case deff -> defaultFont = value;
      case f -> group.font = value;
      case plain -> {
        group.font = -1;
        group.deleted = false;
      }
      case deleted -> group.deleted = !hasValue || value != 0;
      case uc -> group.fallbackLength = Math.max(0, value);
      case u -> {
        write(codePages.decode((char) value, font()));
        fallbackLeft = group.fallbackLength;
      }
      case fromhtml -> out.startHtml();
      case htmlrtf -> group.notInHtml = out.html() != null && (!hasValue || value != 0);
      case ffres -> field().chosenEntry = value;
      case ffdefres -> field().defaultEntry = value;
      case pngblip, jpegblip -> startPicture();
      default -> write(symbol);
    }
  }

  private void enter(Command destination) {
    switch (destination) {
      case fonttbl -> group.destination = Destination.FONT_TABLE;
      case header,
          headerf,
          headerl,
          headerr,
          footer,
          footerf,
          footerl,
          footerr,
          footnote,
          annotation,
          atnauthor,
          shptxt,
          dptxbxtext -> {
        group.destination = Destination.AFTER_BODY;
        group.flow = Destination.AFTER_BODY;
        group.atEnd = out::endLineAfterBody;
      }
      // upr holds its text twice: in a code page, and then in Unicode within ud.
      case upr, docmd, shp, shpgrp, shpinst, object, shppict, pict, formfield, info, userprops ->
          group.destination = Destination.CONTAINER;
      case ud, result -> group.destination = group.flow;
      case objdata -> startObject(RtfObject::addEmbeddedFile);
      case field -> startField();
      case fldinst -> capture(field().code);
      case ffl -> capture(field().newEntry());
      case htmltag -> {
        capture(out.html());
        group.notInHtml = false;
      }
      case title,
          subject,
          author,
          manager,
          company,
          operator,
          category,
          keywords,
          comment,
          doccomm,
          staticval,
          revtbl -> {
        StringBuilder property = new StringBuilder();
        capture(property);
        group.atEnd = () -> out.writeHidden(HiddenField.PROPERTIES, property.toString());
      }
      case rtf, fldrslt, listtext, pntext, nesttableprops -> {}
      default -> {
        if (!RtfControlWords.isEquationText(destination)) {
          group.destination = Destination.SKIPPED;
        }
      }
    }
  }

  private void capture(@Nullable StringBuilder into) {
    group.destination = into == null ? Destination.SKIPPED : Destination.CAPTURED;
    group.captured = into;
  }

  private void startField() {
    RtfField field = new RtfField();
    group.field = field;
    group.atEnd =
        () -> {
          write(field.textWithoutResult());
          out.writeHidden(HiddenField.LINKS, FieldCodes.linkTarget(field.code));
        };
  }

  /** Outside a field, what is said of one goes nowhere. */
  private RtfField field() {
    return group.field != null ? group.field : new RtfField();
  }

  /** A picture in another format than PNG or JPEG is a drawing, or a copy for older readers. */
  private void startPicture() {
    if (group.destination == Destination.CONTAINER) {
      startObject(RtfObject::addPicture);
    }
  }

  private void startObject(RtfObject.Handler handler) {
    RtfObject started = new RtfObject();
    object = started;
    group.destination = Destination.OBJECT_DATA;
    group.atEnd =
        () -> {
          object = null;
          try {
            handler.add(started, parts);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
  }

  /** The tokenizer drops control words that it does not know, so only what follows shows one. */
  private void skipIfOptional() {
    if (optionalDestination) {
      group.destination = Destination.SKIPPED;
      optionalDestination = false;
    }
  }

  private boolean takesText() {
    return (group.destination == group.flow || group.destination == Destination.CAPTURED)
        && !group.notInHtml;
  }

  private int font() {
    return group.font < 0 ? defaultFont : group.font;
  }

  private void decodePending() {
    if (undecoded.size() > 0) {
      // The code of a field is ASCII, although it may be set in the font of its result.
      boolean isCode =
          group.destination == Destination.CAPTURED
              && group.field != null
              && group.captured == group.field.code;
      String text = codePages.decode(undecoded.toByteArray(), isCode ? defaultFont : font());
      undecoded.reset();
      write(text);
    }
  }

  private void write(String text) {
    if (text.isEmpty() || !takesText()) {
      return;
    }
    String visible = text.replace('\u00A0', ' ').replace("\u00AD", "").replace("\0", "");
    if (group.destination == Destination.CAPTURED && group.captured != null) {
      group.captured.append(visible);
      return;
    } else if (group.field != null) {
      group.field.hasResult |= !visible.isBlank();
    }
    if (group.deleted) {
      out.writeDeleted(visible);
    } else if (group.destination == Destination.AFTER_BODY) {
      out.writeAfterBody(visible);
    } else {
      out.writeBody(visible);
    }
  }
}
