package dev.affina.testkit;

import dev.affina.fit.FitOptions;
import dev.affina.internal.Text;
import dev.affina.model.Parameters;
import dev.affina.testkit.internal.Check;
import dev.affina.testkit.internal.Subject;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The checks that every model must pass, chosen by its kind of kernel. They are seeded, and find
 * the model as users will, by its id on the class path.
 *
 * <pre>{@code
 * class BatesTest extends ModelConformance {
 *   BatesTest() {
 *     super("bates");
 *   }
 * }
 * }</pre>
 */
public abstract class ModelConformance {
  private final String id;
  private final Map<String, String> settings;

  protected ModelConformance(String id) {
    this(id, Map.of());
  }

  /** Checks a model under some settings. This is also how to check a mean or an innovation law. */
  protected ModelConformance(String id, Map<String, String> settings) {
    this.id = id;
    this.settings = Map.copyOf(settings);
  }

  /**
   * The values at which to check the model, and from which data are simulated.
   *
   * @param suggested one of the model's starting points, for a daily volatility of 1%
   */
  protected Parameters parameters(Parameters suggested) {
    return suggested;
  }

  /**
   * How to fit those data. Fix here what they cannot reveal; the checks then ask nothing of it.
   *
   * @param truth the values that the data come from
   */
  protected FitOptions fitOptions(Parameters truth) {
    return FitOptions.defaults();
  }

  /** One test for each check that applies. */
  @TestFactory
  public final Stream<DynamicTest> conforms() {
    Subject subject = new Subject(id, settings, this::parameters, this::fitOptions);
    return Arrays.stream(Check.values())
        .filter(check -> check.appliesTo(subject))
        .map(check -> DynamicTest.dynamicTest(Text.id(check), () -> check.run(subject)));
  }
}
