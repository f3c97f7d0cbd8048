package dev.nearfind.cli.host;

import java.lang.invoke.MethodHandle;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Calls {@code execv}, which replaces the program of this process. Unlike a child process, the new
 * program keeps the process id, and so receives the caller's signals, and it keeps every open file,
 * such as that of {@code <(...)}.
 *
 * <p>It reaches {@code java.lang.foreign} by reflection, because Java 21 has it only as a preview.
 */
public final class Execv {
  private Execv() {}

  /** Runs a command in place of this JVM. It returns only if that is not possible. */
  public static void replaceProcess(List<String> command) {
    try {
      // One block holds the array of 64-bit pointers, with its final null, and then the strings.
      Charset charset = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
      List<byte[]> words = new ArrayList<>();
      int pointerBytes = (command.size() + 1) * Long.BYTES;
      int size = pointerBytes;
      for (String word : command) {
        words.add((word + "\0").getBytes(charset));
        size += words.getLast().length;
      }
      ByteBuffer block = ByteBuffer.allocateDirect(size).order(ByteOrder.nativeOrder());
      long address = addressOf(block);
      block.position(pointerBytes);
      for (int i = 0; i < words.size(); i++) {
        block.putLong(i * Long.BYTES, address + block.position()).put(words.get(i));
      }
      try {
        if ("64".equals(System.getProperty("sun.arch.data.model"))) {
          var unused = (int) link().invokeExact(address + pointerBytes, address);
        }
      } finally {
        Reference.reachabilityFence(block);
      }
    } catch (Throwable unavailable) {
      // The caller goes on in this JVM, which gives the same results.
    }
  }

  private static long addressOf(ByteBuffer block) throws ReflectiveOperationException {
    Class<?> segment = foreign("MemorySegment");
    Object memory = segment.getMethod("ofBuffer", Buffer.class).invoke(null, block);
    return (long) segment.getMethod("address").invoke(memory);
  }

  /** Returns a handle for {@code int execv(long path, long argv)}. */
  private static MethodHandle link() throws ReflectiveOperationException {
    Class<?> linkerType = foreign("Linker");
    Object linker = linkerType.getMethod("nativeLinker").invoke(null);
    Object library = linkerType.getMethod("defaultLookup").invoke(linker);
    Object symbol =
        foreign("SymbolLookup").getMethod("find", String.class).invoke(library, "execv");

    Class<?> layout = foreign("MemoryLayout");
    Object[] parameters = (Object[]) Array.newInstance(layout, 2);
    Arrays.fill(parameters, foreign("ValueLayout").getField("JAVA_LONG").get(null));
    Object result = foreign("ValueLayout").getField("JAVA_INT").get(null);
    Class<?> descriptor = foreign("FunctionDescriptor");
    Object signature =
        descriptor.getMethod("of", layout, layout.arrayType()).invoke(null, result, parameters);

    Object noOptions = Array.newInstance(foreign("Linker$Option"), 0);
    return (MethodHandle)
        linkerType
            .getMethod("downcallHandle", foreign("MemorySegment"), descriptor, noOptions.getClass())
            .invoke(linker, ((Optional<?>) symbol).orElseThrow(), signature, noOptions);
  }

  private static Class<?> foreign(String name) throws ClassNotFoundException {
    return Class.forName("java.lang.foreign." + name);
  }
}
