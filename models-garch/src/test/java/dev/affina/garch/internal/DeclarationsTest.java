package dev.affina.garch.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import dev.affina.data.Returns;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DeclarationsTest {

  private static final Returns DATA = Returns.of(0.011, -0.009);
  private static final Parameters TWO =
      Parameters.of(
          List.of("omega", "alpha", "gamma1", "beta", "phi", "gamma2", "rho", "lambda"),
          new double[] {1e-7, 2e-6, 300, 0.6, 1e-6, 80, 0.97, 2});
  private static final double H = 1.3e-4;
  private static final double Q = 1e-4;
  private static final double Z = -1.7;

  static Stream<ModelProvider> models() {
    return ServiceLoader.load(ModelProvider.class).stream().map(ServiceLoader.Provider::get);
  }

  @Test
  void cjowFollowsItsEquations() {
    double q = 1e-7 + 0.97 * Q + 1e-6 * (Z * Z - 1 - 2 * 80 * Math.sqrt(H) * Z);
    double h = q + 0.6 * (H - Q) + 2e-6 * (Z * Z - 1 - 2 * 300 * Math.sqrt(H) * Z);
    assertThat(Steps.next(new Cjow().kernel(TWO), new double[] {H, Q}, Z))
        .containsExactly(new double[] {h, q}, within(1e-18));
  }

  @Test
  void opFollowsItsEquations() {
    double q = 1e-7 + 0.97 * Q + 1e-6 * news(80);
    double h = q + 0.6 * (H - Q) + 2e-6 * news(300) - 1e-7 - 2e-6 * 300 * 300 * H;
    assertThat(Steps.next(new OhPark().kernel(TWO), new double[] {H, Q}, Z))
        .containsExactly(new double[] {h, q}, within(1e-18));
  }

  @Test
  void cpcFollowsItsEquations() {
    double q = 1e-7 + 0.97 * Q + 1e-6 * news(80);
    double h = q + 0.6 * (H - Q) + 2e-6 * (news(300) - 300 * 300 * Q);
    assertThat(Steps.next(new Cpc().kernel(TWO), new double[] {H, Q}, Z))
        .containsExactly(new double[] {h, q}, within(1e-18));
  }

  @Test
  void positiveComponentsSurviveTheWorstShocks() {
    Random random = new Random(1);
    for (ModelProvider model : List.of(new Cpc(), new Cpc3())) {
      for (int trial = 0; trial < 100; trial++) {
        Parameters p = model.parameters().check(model.start(DATA, random::nextDouble));
        double[] gammas =
            p.names().stream()
                .filter(name -> name.startsWith("gamma"))
                .mapToDouble(p::get)
                .toArray();
        Kernel kernel = model.kernel(p);
        double[] state = kernel.longRunState();
        for (int t = 0; t < 30; t++) {
          // This shock makes one component's news term vanish.
          state =
              Steps.next(
                  kernel, state, gammas[random.nextInt(gammas.length)] * Math.sqrt(state[0]));
          assertThat(Arrays.stream(state).min().orElseThrow()).isPositive();
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void everyStartIsWithinTheParameterSpace(ModelProvider model) {
    Random random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      assertThatCode(() -> model.parameters().check(model.start(DATA, random::nextDouble)))
          .doesNotThrowAnyException();
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void embeddingsAndRelabellingKeepTheProcess(ModelProvider model) {
    Random random = new Random(3);
    for (int trial = 0; trial < 200; trial++) {
      Parameters start = model.start(DATA, random::nextDouble);
      assertSameProcess(model.kernel(model.canonical(start)), model.kernel(start));
      for (Nesting nesting : model.nests()) {
        ModelProvider nested =
            models().filter(other -> other.id().equals(nesting.model())).findAny().orElseThrow();
        Parameters small = nested.start(DATA, random::nextDouble);
        Parameters large = model.parameters().check(nesting.embedding().embed(small, start));
        assertSameProcess(model.kernel(large), nested.kernel(small));
      }
    }
  }

  @Test
  void cjowCallsItsMorePersistentComponentLongRun() {
    assertThat(new Cjow().canonical(Cjow.swapped(TWO)).toArray())
        .containsExactly(TWO.toArray(), within(1e-20));
  }

  private static void assertSameProcess(Kernel actual, Kernel expected) {
    assertThat(Steps.variances(actual)).containsExactly(Steps.variances(expected), within(1e-12));
    assertThat(((AffineGarch) actual).lambda()).isEqualTo(((AffineGarch) expected).lambda());
  }

  private static double news(double gamma) {
    return Math.pow(Z - gamma * Math.sqrt(H), 2);
  }
}
