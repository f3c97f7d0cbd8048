package dev.nearfind.read;

import dev.nearfind.read.archive.ExpansionLimit;
import dev.nearfind.read.io.InputBuffer;
import dev.nearfind.read.io.NoticeReporter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The input of a reader: a file, or something that was unpacked from one.
 *
 * @param name the name of the file or member; empty for standard input
 * @param compressed whether the name says that the bytes are compressed
 * @param declared the encoding that the enclosing document gives for an attachment
 * @param file a file with the same bytes, for random access, if there is one
 * @param named whether the user named this input, so that it is read even if it is binary
 * @param expansion the counter for whatever is unpacked from these bytes
 * @param layer how many archives and compressed streams enclose the bytes
 * @param archives how many of those are archives
 */
record InputContent(
    InputBuffer bytes,
    String name,
    FileKind kind,
    boolean compressed,
    @Nullable Charset declared,
    @Nullable Path file,
    boolean named,
    NoticeReporter report,
    ExpansionLimit expansion,
    int layer,
    int archives) {

  InputContent decompressed(InputBuffer inner) {
    return new InputContent(
        inner,
        name,
        kind,
        false,
        declared,
        null,
        named,
        report,
        expansion.inner(),
        layer + 1,
        archives);
  }

  InputContent withBytes(InputBuffer same) {
    return new InputContent(
        same, name, kind, compressed, declared, file, named, report, expansion, layer, archives);
  }

  InputContent member(
      String name, InputBuffer inner, NoticeReporter memberReport, @Nullable Charset encoding) {
    return new InputContent(
        inner,
        name,
        FileKind.of(name),
        FileKind.isCompressed(name),
        encoding,
        null,
        false,
        memberReport,
        expansion.inner(),
        layer + 1,
        archives + 1);
  }
}
