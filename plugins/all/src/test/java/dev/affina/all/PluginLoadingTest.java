package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.engine.Simulator;
import dev.affina.error.InvalidInputException;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameters;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plugins in real jars, which are compiled here so that the class path does not hold them. */
class PluginLoadingTest {
  private static final String MODELS = "META-INF/services/" + ModelProvider.class.getName();
  private static final String SOURCE =
      """
      package acme;
      import dev.affina.engine.*;
      import dev.affina.kernel.*;
      import dev.affina.model.*;
      import dev.affina.simulation.*;
      public class Flat implements ModelProvider {
        public String id() { return "flat"; }
        private Helper neverNeeded;
        public String description() { return "A constant variance"; }
        public ParameterSpace parameters() { return ParameterSpace.of(Parameter.of("v", Unit.NONE, 0.04, "variance")); }
        public Kernel kernel(Parameters p) {
          return CharacteristicFunction.of((phi, t) -> phi.multiply(phi.subtract(1)).multiply(p.get("v") * t / 2));
        }
        public static class Dependent extends Flat { public String id() { return "half-" + (int) (10 * Helper.half()); } }
        public static class Garch extends Flat { public String id() { return "garch"; } }
        public static class Shouting extends Flat { public String id() { return "LOUD"; } }
        public static class Unborn extends Flat { public Unborn() { throw new IllegalStateException("no licence"); } }
        public static class Hollow extends Flat {
          public String id() { return "hollow"; }
          public Kernel kernel(Parameters p) { p.get("w"); return null; }
        }
        public static class Helper { public static double half() { return 0.5; } }
        public static class Rash implements Simulator {
          public String id() { return "rash"; }
          public boolean accepts(Kernel kernel) { return ((AffineGarch) kernel).isStationary(); }
          public Simulation prepare(Scenario scenario, SimulationOptions options) { return null; }
        }
      }
      """;

  @TempDir static Path classes;
  @TempDir Path folder;

  @BeforeAll
  static void compile() throws IOException {
    Path source = Files.writeString(classes.resolve("Flat.java"), SOURCE);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", classes.toString(), source.toString()))
        .isZero();
  }

  /** A jar of some of those classes, with an index if there are providers to list. */
  private Path jar(String name, String index, String providers, String... contents)
      throws IOException {
    Path jar = folder.resolve(name);
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (String each : contents) {
        out.putNextEntry(new JarEntry("acme/" + each + ".class"));
        out.write(Files.readAllBytes(classes.resolve("acme/" + each + ".class")));
      }
      if (!providers.isEmpty()) {
        out.putNextEntry(new JarEntry(index));
        out.write(providers.getBytes(StandardCharsets.UTF_8));
      }
    }
    return jar;
  }

  private Path plugin(String name, String provider) throws IOException {
    return jar(name, MODELS, "acme.Flat$" + provider, "Flat", "Flat$" + provider);
  }

  private Path flat(String name) throws IOException {
    return jar(name, MODELS, "acme.Flat", "Flat");
  }

  private static void assertPrices(Affina affina, String id) {
    Model model = affina.model(id).at(Parameters.of(Map.of("v", 0.04)));
    assertThat(model.price(European.call(100, Maturity.ofYears(1)), Market.of(100, 0)).price())
        .isCloseTo(7.9655674554, within(1e-7));
  }

  @Test
  void loadsAFolderWithItsLibrariesOrOneJar() throws IOException {
    Path flat = flat("flat.jar");
    plugin("dependent.jar", "Dependent");
    jar("library.jar", MODELS, "", "Flat$Helper");
    Affina affina = Affina.create(folder, flat);
    assertThat(affina.warnings()).isEmpty();
    assertPrices(affina, "half-5");
    assertPrices(Affina.create(flat), "flat");
    assertThat(Affina.create().models()).hasSize(affina.models().size() - 2);
  }

  @Test
  void eachFaultIsReportedByNameAndStopsNothingElse() throws IOException {
    flat("a.jar");
    flat("again.jar");
    Files.writeString(folder.resolve("broken.jar"), "not a jar");
    for (String provider : List.of("Dependent", "Garch", "Shouting", "Unborn", "Hollow")) {
      plugin(provider.toLowerCase(Locale.ROOT) + ".jar", provider);
    }
    jar("missing.jar", MODELS, "acme.Gone");
    jar("garbled.jar", MODELS, "not a class");
    jar(
        "rash.jar",
        "META-INF/services/" + Simulator.class.getName(),
        "acme.Flat$Rash",
        "Flat$Rash");
    Affina affina = Affina.create(folder);
    List<String> expected =
        List.of(
            "acme.Flat in again.jar is ignored, because acme.Flat in a.jar already has the id"
                + " 'flat'.",
            ".*broken.jar is ignored.*",
            ".*Dependent in dependent.jar .*NoClassDefFoundError.*Helper.*",
            ".*Garch in garch.jar is ignored.*id 'garch'.",
            ".*Shouting in shouting.jar .*'LOUD'.*",
            ".*Unborn in unborn.jar .*no licence.*",
            ".*Hollow in hollow.jar .*no value is given for w.*",
            ".*missing.jar .*acme.Gone.*",
            ".*garbled.jar .*",
            ".*Rash in rash.jar .*ClassCastException.*");
    assertThat(affina.warnings()).hasSameSizeAs(expected);
    expected.forEach(
        pattern ->
            assertThat(affina.warnings()).anyMatch(warning -> warning.matches(pattern), pattern));
    assertPrices(affina, "flat");
    assertThat(affina.model("garch").kind()).isEqualTo("classic GARCH");
    assertThat(affina.models()).allMatch(family -> family.capabilities().contains("price"));
    assertThatThrownBy(() -> affina.model("hollow")).hasMessageContaining("hollow.jar is ignored");
  }

  @Test
  void aFolderThatIsMissingOrHoldsNoPluginSaysSo() throws IOException {
    assertThatThrownBy(() -> Affina.create(folder.resolve("nowhere")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("nowhere does not exist");
    jar("unregistered.jar", MODELS, "", "Flat");
    assertThat(Affina.create(folder).warnings())
        .singleElement()
        .asString()
        .contains("holds no plugin", "@AutoService");
  }

  @Test
  void usesTheContextClassLoaderIfItSeesAffina() throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    URL[] jars = {flat("flat.jar").toUri().toURL()};
    try (URLClassLoader child = new URLClassLoader(jars, before);
        URLClassLoader stranger = new URLClassLoader(jars, null)) {
      thread.setContextClassLoader(child);
      assertPrices(Affina.create(), "flat");
      thread.setContextClassLoader(stranger);
      assertThat(Affina.create().models()).isEqualTo(Fixtures.AFFINA.models());
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
