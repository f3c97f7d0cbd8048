import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/**
 * Runs javadoc with the given options, and fails if a comment is missing or broken. Javadoc's own
 * check cannot ask for a comment without also asking for a tag on each parameter and result.
 */
final class ApiDocs {
  private static final Pattern TOLERATED =
      Pattern.compile("no @(param|return|throws)|using incubating module");

  public static void main(String[] options) {
    var found = new DiagnosticCollector<JavaFileObject>();
    boolean sound =
        ToolProvider.getSystemDocumentationTool()
            .getTask(null, null, found, null, List.of(options), null)
            .call();
    for (var diagnostic : found.getDiagnostics()) {
      if (diagnostic.getKind() != Diagnostic.Kind.NOTE
          && !TOLERATED.matcher(diagnostic.getMessage(Locale.ROOT)).lookingAt()) {
        System.err.println(diagnostic);
        sound = false;
      }
    }
    System.exit(sound ? 0 : 1);
  }
}
