package dev.nearfind.office.extract;

import com.rtfparserkit.parser.RtfListenerAdaptor;
import com.rtfparserkit.rtf.Command;
import com.rtfparserkit.rtf.CommandType;
import dev.nearfind.read.spi.ExtractedTextSink;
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
    OBJECT_DATA,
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
    boolean endsParagraph;

    Group child() {
      Group child = new Group();
      child.destination = destination;
      child.flow = flow;
      child.font = font;
      child.fallbackLength = fallbackLength;
      child.deleted = deleted;
      return child;
    }
  }

  private final Writer out;
  private final @Nullable ExtractedTextSink members;
  private final RtfCodePages codePages = new RtfCodePages();
  private final Deque<Group> enclosing = new ArrayDeque<>();
  private final StringBuilder afterBody = new StringBuilder();

  /** Text that is not yet decoded, since one character may arrive in two pieces. */
  private final ByteArrayOutputStream undecoded = new ByteArrayOutputStream();

  private Group group = new Group();
  private int defaultFont;
  private boolean bodyEndsLine = true;

  /** Whether the last token was {@code \*}, which says to skip a destination that is not known. */
  private boolean optionalDestination;

  /** How much is left of the fallback that follows a Unicode escape for older readers. */
  private int fallbackLeft;

  private @Nullable RtfObject object;
  private int objectCount;

  RtfInterpreter(Writer out, @Nullable ExtractedTextSink members) {
    this.out = out;
    this.members = members;
  }

  int depth() {
    return enclosing.size();
  }

  void finish() throws IOException {
    try {
      decodePending();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    out.append(bodyEndsLine ? "" : "\n").append(afterBody);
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
    if (outer.font != group.font || outer.destination != group.destination || group.endsParagraph) {
      decodePending();
    }
    if (group.endsParagraph && afterBody.length() > 0) {
      afterBody.append(afterBody.charAt(afterBody.length() - 1) == '\n' ? "" : "\n");
    }
    if (object != null && members != null && outer.destination != Destination.OBJECT_DATA) {
      try {
        object.addAsMember("object" + ++objectCount, members);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      object = null;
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
    if (object != null) {
      object.addHex(bytes);
    } else if (isInText()) {
      undecoded.write(bytes, skipped, bytes.length - skipped);
    }
  }

  @Override
  public void processBinaryBytes(byte[] bytes) {
    if (object != null) {
      object.addBinary(bytes);
    }
  }

  @Override
  public void processCommand(Command command, int value, boolean hasValue, boolean unused) {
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
        write(String.valueOf((char) value));
        fallbackLeft = group.fallbackLength;
      }
      default -> write(textOf(command));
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
        group.endsParagraph = true;
      }
      // upr holds its text twice: in a code page, and then in Unicode within ud.
      case upr, docmd, shp, shpgrp, shpinst, object -> group.destination = Destination.CONTAINER;
      case ud, result -> group.destination = group.flow;
      case objdata -> {
        group.destination = Destination.OBJECT_DATA;
        object = members == null ? null : new RtfObject();
      }
      case rtf, field, fldrslt, listtext, pntext, nesttableprops -> {}
      default -> {
        if (!isEquationText(destination)) {
          group.destination = Destination.SKIPPED;
        }
      }
    }
  }

  /** Returns whether a destination is a part of an equation that holds text, not its properties. */
  private static boolean isEquationText(Command destination) {
    return switch (destination) {
      case mmath,
          moMath,
          moMathPara,
          mr,
          me,
          mf,
          mnum,
          mden,
          md,
          mfunc,
          mfName,
          mnary,
          mrad,
          mdeg,
          msSub,
          msSup,
          msSubSup,
          msub,
          msup ->
          true;
      default -> false;
    };
  }

  private static String textOf(Command symbol) {
    return switch (symbol) {
      case par, line, row, nestrow, page, sect, column -> "\n";
      case tab, cell, nestcell -> "\t";
      case nonbreakingspace, emspace, enspace, qmspace -> " ";
      case nonbreakinghyphen -> "-";
      case emdash -> "—";
      case endash -> "–";
      case bullet -> "•";
      case lquote -> "‘";
      case rquote -> "’";
      case ldblquote -> "“";
      case rdblquote -> "”";
      case zwj -> "\u200D";
      case zwnj -> "\u200C";
      case backslash -> "\\";
      case opencurly -> "{";
      case closecurly -> "}";
      default -> "";
    };
  }

  /** The tokenizer drops control words that it does not know, so only what follows shows one. */
  private void skipIfOptional() {
    if (optionalDestination) {
      group.destination = Destination.SKIPPED;
      optionalDestination = false;
    }
  }

  private boolean isInText() {
    return group.destination == group.flow && !group.deleted;
  }

  private void decodePending() {
    if (undecoded.size() > 0) {
      String text = undecoded.toString(codePages.ofFont(group.font < 0 ? defaultFont : group.font));
      undecoded.reset();
      write(text);
    }
  }

  private void write(String text) {
    if (text.isEmpty() || !isInText()) {
      return;
    }
    String visible = text.replace('\u00A0', ' ').replace("\u00AD", "").replace("\0", "");
    if (group.destination == Destination.AFTER_BODY) {
      afterBody.append(visible);
    } else if (!visible.isEmpty()) {
      bodyEndsLine = visible.endsWith("\n");
      try {
        out.write(visible);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
