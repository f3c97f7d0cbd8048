package dev.nearfind.cli.host;

/** Loads the incubating vector module after start-up. Asking for it at launch is slower. */
public final class VectorModule {
  private VectorModule() {}

  /**
   * Loads the module, with no warning, for the queries that are compiled afterwards. It does
   * nothing where the module is absent, or the jar's {@code Add-Exports} is not in force.
   */
  public static void load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException | RuntimeException | LinkageError unavailable) {
      // The scalar code gives the same results.
    }
  }
}
