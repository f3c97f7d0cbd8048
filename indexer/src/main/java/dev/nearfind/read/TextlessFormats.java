package dev.nearfind.read;

import dev.nearfind.read.io.InputBuffer;
import java.util.List;
import java.util.Set;

/**
 * The binary formats that are known to hold no text: programs, fonts, sound, video, icons, and what
 * systems leave beside users' files. Only these are passed over in silence, so a format that is in
 * doubt does not belong here. Bytes are in octal.
 */
final class TextlessFormats {
  private static final List<String> MAGIC_NUMBERS =
      List.of(
          // ELF, Java class, Mach-O in its four forms, WebAssembly, Dalvik, LLVM bitcode, Lua,
          // Erlang, SPIR-V, Java runtime image and module, debug symbols, gettext, device tree.
          "\177ELF",
          "\312\376\272\276",
          "\376\355\372\316",
          "\376\355\372\317",
          "\316\372\355\376",
          "\317\372\355\376",
          "\0asm",
          "dex\n0",
          "BC\300\336",
          "\033Lua",
          "FOR1",
          "\3\2#\7",
          "\332\332\376\312",
          "JM\1\0",
          "Microsoft C/C++ MSF",
          "\336\022\4\225",
          "\225\4\022\336",
          "\320\r\376\355",
          // Fonts: OpenType, collections, WOFF, Type 1, X11, console.
          "OTTO\0",
          "ttcf\0",
          "wOFF",
          "wOF2",
          "\1fcp",
          "r\265J\206",
          // Sound and video.
          "ID3\2",
          "ID3\3",
          "ID3\4",
          "fLaC",
          "OggS\0",
          "MThd\0",
          ".snd\0",
          "#!AMR",
          "caff\0",
          "wvpk",
          "\032E\337\243",
          "FLV\1",
          "0&\262u\216f\317\021",
          "\0\0\1\272",
          "\0\0\1\263",
          ".RMF\0",
          // Icons and pointers, a time zone, and the two kinds of metadata file of macOS.
          "icns\0",
          "Xcur",
          "TZif",
          "\0\0\0\1Bud1",
          "\0\5\026\7");

  /** The kinds of RIFF and IFF file that hold sound, video or a pointer. */
  private static final List<String> MEDIA_FORMS =
      List.of("WAVE", "AVI ", "RMID", "ACON", "AIFF", "AIFC");

  /** The first letters of the brands of MP4 and QuickTime. HEIC and AVIF have other brands. */
  private static final List<String> MEDIA_BRANDS =
      List.of("iso", "mp4", "M4", "qt", "3g", "avc", "dash", "f4", "F4", "MSNV", "XAVC", "mmp4");

  /** Formats whose first bytes vary, or are too few to go by alone. */
  private static final Set<String> EXTENSIONS =
      Set.of(
          "pyc", "pyo", "o", "obj", "lib", "elc", "rlib", "rmeta", "gch", "pch", "msi", "msp",
          "ttf", "eot", "pfb", "pfm", "tfm", "ico", "cur", "mp3", "mp2", "aac", "ac3", "pcm", "mov",
          "m2ts", "mts");

  /** Signatures that stand alone, and certificates. */
  private static final Set<String> SIGNATURE_EXTENSIONS =
      Set.of("p7s", "p7b", "p7c", "cat", "spc", "rsa", "dsa", "sig", "cer", "crt", "crl", "der");

  private TextlessFormats() {}

  static boolean includes(String name, InputBuffer head) {
    for (String magic : MAGIC_NUMBERS) {
      if (head.holds(0, magic)) {
        return true;
      }
    }
    return isWindowsProgram(head)
        || isJar(head)
        || isMedia(head)
        || isTrueType(head)
        || isIcon(head)
        // A Debian package is an archive of the same kind as a static library.
        || (head.holds(0, "!<arch>\n") && !head.holds(8, "debian-binary"))
        || EXTENSIONS.contains(FileKind.extension(name))
        || FileKind.of(name) == FileKind.PROGRAM_PACKAGE
        || (isSignature(name) && head.peek(0) == '0')
        || FileKind.isCompanionFile(name)
        || name.endsWith("Thumbs.db")
        || isAllZeros(head);
  }

  static boolean isSignature(String name) {
    return SIGNATURE_EXTENSIONS.contains(FileKind.extension(name));
  }

  private static boolean isWindowsProgram(InputBuffer head) {
    return head.holds(0, "MZ")
        && head.holds((head.peek(60) & 0xFF) | (head.peek(61) & 0xFF) << 8, "PE\0\0");
  }

  /** The name of the first member of a zip file is at offset 30, and its length at 26. */
  private static boolean isJar(InputBuffer head) {
    return head.holds(0, "PK\3\4")
        && head.holds(30, "META-INF/")
        && (head.peek(26) == 9 || head.holds(39, "MANIFEST.MF"));
  }

  private static boolean isMedia(InputBuffer head) {
    if (head.holds(0, "RIFF") || head.holds(0, "RF64") || head.holds(0, "FORM")) {
      return MEDIA_FORMS.stream().anyMatch(form -> head.holds(8, form));
    } else if (head.holds(4, "ftyp")) {
      return MEDIA_BRANDS.stream().anyMatch(brand -> head.holds(8, brand));
    }
    // Each packet of an MPEG transport stream starts with the same byte.
    return head.peek(0) == 'G'
        && head.peek(188) == 'G'
        && head.peek(376) == 'G'
        && head.peek(564) == 'G';
  }

  /** An Access database starts with the same four bytes, but then has its name. */
  private static boolean isTrueType(InputBuffer head) {
    return head.holds(0, "\0\1\0\0\0") && head.peek(5) > 0 && Character.isLetter(head.peek(12));
  }

  /**
   * The first image of an icon file comes right after the directory, which has 16 bytes for each.
   */
  private static boolean isIcon(InputBuffer head) {
    return head.holds(0, "\0\0\1\0")
        && (head.peek(18) | head.peek(19) << 8) == 6 + 16 * head.peek(4);
  }

  private static boolean isAllZeros(InputBuffer head) {
    int at = 0;
    while (head.peek(at) == 0) {
      at++;
    }
    return at == head.available() && head.ended();
  }
}
