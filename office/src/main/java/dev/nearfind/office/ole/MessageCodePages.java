package dev.nearfind.office.ole;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.read.text.ByteScanner;
import dev.nearfind.read.text.CharsetLabels;
import dev.nearfind.read.text.CodePageDetector;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.poi.hsmf.MAPIMessage;
import org.apache.poi.hsmf.datatypes.AttachmentChunks;
import org.apache.poi.hsmf.datatypes.Chunk;
import org.apache.poi.hsmf.datatypes.Chunks;
import org.apache.poi.hsmf.datatypes.MAPIProperty;
import org.apache.poi.hsmf.datatypes.PropertyValue;
import org.apache.poi.hsmf.datatypes.RecipientChunks;
import org.apache.poi.hsmf.datatypes.StringChunk;
import org.apache.poi.hsmf.datatypes.Types;
import org.apache.poi.util.LocaleUtil;
import org.jspecify.annotations.Nullable;

/**
 * Finds the code pages of an Outlook message that is not in Unicode. Its strings are in the code
 * page of the Windows that saved it. The one in which it travelled applies only to its HTML.
 */
final class MessageCodePages {
  private MessageCodePages() {}

  /** Decodes the strings of the message, of its recipients and of its attachments. */
  static void decodeStrings(MAPIMessage message) {
    List<Chunk> chunks = new ArrayList<>(List.of(message.getMainChunks().getChunks()));
    for (RecipientChunks recipient : message.getRecipientDetailsChunks()) {
      Collections.addAll(chunks, recipient.getChunks());
    }
    for (AttachmentChunks attachment : message.getAttachmentFiles()) {
      Collections.addAll(chunks, attachment.getChunks());
    }
    List<StringChunk> strings = new ArrayList<>();
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    for (Chunk chunk : chunks) {
      if (chunk instanceof StringChunk string
          && string.getType().equals(Types.ASCII_STRING)
          && string.getRawValue() != null) {
        strings.add(string);
        sample.writeBytes(
            string.getChunkId() == MAPIProperty.BODY_HTML.id ? new byte[0] : string.getRawValue());
        sample.write('\n');
      }
    }
    if (!strings.isEmpty()) {
      Charset charset = ofStrings(message.getMainChunks(), sample.toByteArray());
      Charset transport = ofHtml(message.getMainChunks());
      for (StringChunk string : strings) {
        // Text with escapes in it was never converted from ISO-2022.
        boolean asSent =
            transport != null
                && transport.name().contains("2022")
                && string.getValue().contains("\033");
        string.set7BitEncoding((transport != null && asSent ? transport : charset).name());
      }
    }
  }

  private static Charset ofStrings(Chunks chunks, byte[] sample) {
    Charset charset = CharsetLabels.ofCodePage(number(chunks, MAPIProperty.MESSAGE_CODEPAGE));
    if (charset != null) {
      return charset;
    } else if (ByteScanner.validEnd(sample, 0, sample.length) == sample.length) {
      return UTF_8;
    }
    int locale = number(chunks, MAPIProperty.MESSAGE_LOCALE_ID);
    charset =
        CharsetLabels.ofCodePage(locale == 0 ? 0 : LocaleUtil.getDefaultCodePageFromLCID(locale));
    if (charset == null) {
      charset = CharsetLabels.ofCodePage(ofWindows(number(chunks, MAPIProperty.INTERNET_CPID)));
    }
    return charset != null ? charset : CodePageDetector.guess(sample, /* dos= */ false);
  }

  /** Returns the code page of Windows for the same script as one of the Internet, or 0. */
  private static int ofWindows(int internet) {
    return switch (internet) {
      case 28592 -> 1250;
      case 20866, 21866, 28595 -> 1251;
      case 28591, 28605 -> 1252;
      case 28597 -> 1253;
      case 28599 -> 1254;
      case 28598, 38598 -> 1255;
      case 28596 -> 1256;
      case 28594, 28603 -> 1257;
      case 50220, 50221, 50222, 51932 -> 932;
      case 52936, 54936 -> 936;
      case 50225, 51949 -> 949;
      default -> internet <= 1258 ? internet : 0;
    };
  }

  /** Returns the code page that the message names for its HTML, or null to have it detected. */
  static @Nullable Charset ofHtml(Chunks chunks) {
    return CharsetLabels.ofCodePage(number(chunks, MAPIProperty.INTERNET_CPID));
  }

  private static int number(Chunks chunks, MAPIProperty property) {
    List<PropertyValue> values = chunks.getProperties().getOrDefault(property, List.of());
    return !values.isEmpty() && values.getFirst().getValue() instanceof Integer number ? number : 0;
  }
}
