package dev.nearfind.office.ondemand.parsers;

import dev.nearfind.read.io.BulkInputStream;
import dev.nearfind.read.io.NoticeReporter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.bouncycastle.asn1.ASN1OctetStringParser;
import org.bouncycastle.asn1.ASN1SequenceParser;
import org.bouncycastle.asn1.ASN1SetParser;
import org.bouncycastle.asn1.ASN1StreamParser;
import org.bouncycastle.asn1.BERTags;
import org.bouncycastle.asn1.cms.ContentInfoParser;
import org.bouncycastle.asn1.cms.SignedDataParser;
import org.jspecify.annotations.Nullable;

/** Streams the content of a signed file in CMS, with Bouncy Castle. */
final class SignedContent extends BulkInputStream {
  private final InputStream octets;

  private final SignedDataParser data;

  private SignedContent(InputStream octets, SignedDataParser data) {
    this.data = data;
    this.octets = octets;
  }

  static InputStream open(InputStream signed) throws IOException {
    try {
      ContentInfoParser file =
          new ContentInfoParser(
              (ASN1SequenceParser) new ASN1StreamParser(signed, Integer.MAX_VALUE).readObject());
      SignedDataParser data = SignedDataParser.getInstance(file.getContent(BERTags.SEQUENCE));
      skip(data.getDigestAlgorithms());
      return data.getEncapContentInfo().getContent(BERTags.OCTET_STRING)
              instanceof ASN1OctetStringParser content
          ? new SignedContent(content.getOctetStream(), data)
          : InputStream.nullInputStream();
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw NoticeReporter.damaged("signed file", e);
    }
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    try {
      return octets.read(into, offset, length);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw NoticeReporter.damaged("signed file", e);
    }
  }

  /** Reads on to the end of the signatures, which fails if the file is cut short. */
  @Override
  public void close() throws IOException {
    transferTo(OutputStream.nullOutputStream());
    try {
      skip(data.getCertificates());
      skip(data.getCrls());
      skip(data.getSignerInfos());
    } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw NoticeReporter.damaged("signed file", e);
    }
  }

  /** The parser has one position, so each element must be read before the next. */
  private static void skip(@Nullable ASN1SetParser optional) throws IOException {
    if (optional != null) {
      optional.getLoadedObject();
    }
  }
}
