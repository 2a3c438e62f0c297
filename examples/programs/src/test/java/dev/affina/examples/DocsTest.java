package dev.affina.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles every block of Java in the manual. */
class DocsTest {
  private static final Path ROOT = Path.of("../..");
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\\R(.*?)^```");
  private static final Pattern WHOLE_FILE = Pattern.compile("(?m)^import ");
  private static final Pattern CLASS = Pattern.compile("class (\\w+)");

  /** What a block of statements may use without declaring it. */
  private static final String VARIABLES =
      "Affina affina; Model model; Fit fit; Returns returns; Rates yields; Panel panel; List<Quote>"
          + " quotes; Market market; Optimiser optimiser; Path file, prices, days;";

  @TempDir Path classes;

  @Test
  void everyBlockCompiles() throws IOException {
    String imports = imports();
    List<JavaFileObject> sources = new ArrayList<>();
    try (Stream<Path> pages =
        Stream.concat(
            Files.list(ROOT.resolve("docs")),
            Stream.of(ROOT.resolve("README.md"), ROOT.resolve("examples/README.md")))) {
      for (Path page : pages.filter(file -> file.toString().endsWith(".md")).toList()) {
        String text = Files.readString(page);
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
          // Blank lines before the code make the compiler's line numbers those of the page.
          String code =
              "\n".repeat((int) text.substring(0, block.start(1)).lines().count()) + block.group(1);
          sources.add(
              source(
                  page,
                  WHOLE_FILE.matcher(code).find()
                      ? code
                      : imports
                          + "class Block"
                          + sources.size()
                          + " { "
                          + VARIABLES
                          + " void run() throws Exception {"
                          + code
                          + "}}"));
        }
      }
    }
    assertThat(sources).hasSizeGreaterThan(10);
    DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
    boolean compiled =
        ToolProvider.getSystemJavaCompiler()
            .getTask(
                null,
                null,
                errors,
                List.of("-proc:none", "-nowarn", "-d", classes.toString()),
                null,
                sources)
            .call();
    assertThat(compiled)
        .as(
            errors.getDiagnostics().stream()
                .map(DocsTest::describe)
                .collect(Collectors.joining("\n")))
        .isTrue();
  }

  /** Every public package of Affina that is on the class path, and the usual ones of others. */
  private static String imports() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT)) {
      Stream<String> own =
          files
              .map(file -> file.toString().replace('\\', '/'))
              .filter(
                  file ->
                      file.matches(".*/src/main/java/dev/affina/([a-z]+/)?[A-Z]\\w*.java")
                          && !file.contains("/internal/"))
              .map(file -> file.replaceAll(".*/src/main/java/|.java$", ""))
              .filter(name -> DocsTest.class.getResource("/" + name + ".class") != null)
              .map(name -> name.substring(0, name.lastIndexOf('/')))
              .distinct()
              .map(name -> name.replace('/', '.'));
      return Stream.concat(
              own,
              Stream.of(
                  "java.util",
                  "java.util.stream",
                  "java.time",
                  "java.nio.file",
                  "com.google.inject.name",
                  "dev.affina.formats.ReadOptions"))
          .map(name -> "import " + name + ".*; ")
          .collect(Collectors.joining());
    }
  }

  private static JavaFileObject source(Path page, String code) {
    String name = CLASS.matcher(code).results().findFirst().orElseThrow().group(1);
    return new SimpleJavaFileObject(
        URI.create("string:///" + page.getFileName() + "/" + name + ".java"),
        JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return code;
      }
    };
  }

  private static String describe(Diagnostic<? extends JavaFileObject> error) {
    return error.getSource().getName()
        + ", line "
        + error.getLineNumber()
        + ": "
        + error.getMessage(Locale.ROOT);
  }
}
