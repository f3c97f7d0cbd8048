package dev.nearfind.office.ondemand;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Loads {@link OnDemandParsers} from the jars that lie beside this one.
 *
 * <p>Every search looks up services, which makes Java open each jar on the class path. So the
 * command leaves the libraries of these parsers off its class path. In a program that has them on
 * its own, this loader is not used.
 */
final class OnDemandLoader extends URLClassLoader {
  private static final String PACKAGE = "dev.nearfind.office.ondemand.parsers.";
  private static final String A_CLASS_OF_TIKA = "org.apache.tika.parser.Parser";

  private static @Nullable OnDemandParsers parsers;

  private OnDemandLoader(URL[] jars, ClassLoader parent) {
    super(jars, parent);
  }

  static synchronized OnDemandParsers parsers() throws IOException {
    if (parsers == null) {
      try {
        parsers =
            Class.forName(PACKAGE + "LibraryParsers", true, loader())
                .asSubclass(OnDemandParsers.class)
                .getConstructor()
                .newInstance();
      } catch (ReflectiveOperationException | URISyntaxException | LinkageError e) {
        throw new IOException("the libraries for its format cannot be loaded: " + e, e);
      }
    }
    return parsers;
  }

  private static ClassLoader loader() throws IOException, URISyntaxException {
    ClassLoader own = OnDemandLoader.class.getClassLoader();
    CodeSource source = OnDemandLoader.class.getProtectionDomain().getCodeSource();
    if (own.getResource(A_CLASS_OF_TIKA.replace('.', '/') + ".class") != null || source == null) {
      return own;
    }
    List<URL> jars = new ArrayList<>();
    Path folder = Path.of(source.getLocation().toURI()).resolveSibling("");
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.jar")) {
      for (Path jar : files) {
        jars.add(jar.toUri().toURL());
      }
    }
    return new OnDemandLoader(jars.toArray(URL[]::new), own);
  }

  /** The parent could load the parsers too, but they would then not see their libraries. */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith(PACKAGE)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }
}
