package dev.affina.testkit;

import dev.affina.Affina;
import dev.affina.ModelFamily;
import dev.affina.fit.FitOptions;
import dev.affina.formats.ModelFiles;
import dev.affina.model.Parameters;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@Execution(ExecutionMode.CONCURRENT)
class BuiltInModelsTest {
  private static final Affina AFFINA = Affina.create();

  /**
   * At the suggested values, one component of these models is too faint for the sample. Its
   * likelihood then rises for ever as alpha falls and gamma grows, so they take published values.
   */
  private static final Map<String, String> PUBLISHED =
      Map.of("cjow", "cjow-2002", "op", "op-2002", "garch-2f-beta", "2f-1988");

  private static final class Suite extends ModelConformance {
    private final String id;

    Suite(String id, Map<String, String> settings) {
      super(id, settings);
      this.id = id;
    }

    @Override
    protected Parameters parameters(Parameters suggested) {
      if (!PUBLISHED.containsKey(id)) {
        return suggested;
      }
      Map<String, Double> values =
          ModelFiles.read(
                  AFFINA,
                  Path.of(
                      "../all/src/test/resources/reference/models", PUBLISHED.get(id) + ".json"))
              .parameters()
              .toMap();
      values.keySet().retainAll(suggested.names());
      return Parameters.of(values);
    }

    /** One start of its own is quicker than the default, and harder to pass with. */
    @Override
    protected FitOptions fitOptions(Parameters truth) {
      return FitOptions.defaults().withStarts(1);
    }
  }

  @TestFactory
  Stream<DynamicContainer> everyModelConforms() {
    return AFFINA.models().stream()
        .map(ModelFamily::id)
        .filter(id -> !id.startsWith("broken-"))
        .map(id -> DynamicContainer.dynamicContainer(id, new Suite(id, Map.of()).conforms()));
  }
}
