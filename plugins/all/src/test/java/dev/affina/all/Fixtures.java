package dev.affina.all;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.data.Rates;
import dev.affina.data.Returns;
import dev.affina.diffusion.AffineDiffusion;
import dev.affina.engine.Optimiser;
import dev.affina.formats.MarketData;
import dev.affina.formats.ModelFiles;
import dev.affina.kernel.AffineGarch;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameters;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.Quote;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reference models, real data where present, and a plain simulator. */
final class Fixtures {

  static final Affina AFFINA = Affina.create();

  private Fixtures() {}

  static Path referenceFile(String name) {
    return Path.of("src/test/resources/reference/models", name + ".json");
  }

  static List<double[]> referenceRows(String name) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/reference", name)).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  static Model reference(String name) {
    return ModelFiles.read(AFFINA, referenceFile(name));
  }

  /** A file of real data. The test is skipped if there is none. */
  static Path marketData(String name) {
    String folder = System.getenv("AFFINA_MARKET_DATA");
    assumeTrue(folder != null, "AFFINA_MARKET_DATA is not set");
    return Path.of(folder, name);
  }

  static Returns realReturns(String file, LocalDate from, LocalDate to) {
    return MarketData.prices(marketData(file))
        .logReturns()
        .between(from, to)
        .withRates(MarketData.rates(marketData("tbill_3m_dtb3_daily.csv")));
  }

  static Stream<ModelFamily> affineModels() {
    return AFFINA.models().stream().filter(family -> family.kind().equals("affine GARCH"));
  }

  /** A stand-in for the default optimiser. */
  static Optimiser optimiser(BiFunction<Optimiser.Problem, double[], Optimiser.Result> search) {
    return new Optimiser() {
      @Override
      public String id() {
        return "sqp";
      }

      @Override
      public Result minimise(Problem problem, double[] start, double tolerance) {
        return search.apply(problem, start);
      }
    };
  }

  static ModelProvider provider(String id) {
    return ServiceLoader.load(ModelProvider.class).stream()
        .map(ServiceLoader.Provider::get)
        .filter(provider -> provider.id().equals(id))
        .findAny()
        .orElseThrow();
  }

  static AffineDiffusion diffusion(Model model) {
    return (AffineDiffusion) provider(model.family().id()).kernel(model.parameters());
  }

  static AffineGarch kernel(Model model) {
    return (AffineGarch) provider(model.family().id()).kernel(model.parameters());
  }

  /** Returns under the physical measure, at a rate of zero. */
  static Returns simulate(Model model, int steps, long seed) {
    Walk walk = new Walk(kernel(model), model.state().toArray(), new Random(seed));
    return Returns.of(DoubleStream.generate(() -> walk.step(0)).limit(steps).toArray());
  }

  /** Gives returns consecutive dates from the start of 2000. */
  static Returns dated(Returns returns) {
    return Returns.of(days(returns.size()), returns.values());
  }

  static List<LocalDate> days(int count) {
    return Stream.iterate(LocalDate.of(2000, 1, 1), day -> day.plusDays(1)).limit(count).toList();
  }

  /** Dates returns, and gives them a rate that wanders around 3%. */
  static Returns withMovingRates(Returns returns, long seed) {
    Random random = new Random(seed);
    double[] rates =
        DoubleStream.iterate(
                0.03, rate -> rate + 0.01 * (0.03 - rate) + 3e-4 * random.nextGaussian())
            .limit(returns.size() + 1)
            .toArray();
    return dated(returns)
        .withRates(
            Rates.of(days(rates.length).stream().map(day -> day.minusDays(1)).toList(), rates));
  }

  static List<Quote> calls(Market market, int steps, double... strikes) {
    return Arrays.stream(strikes)
        .mapToObj(strike -> Quote.of(European.call(strike, Maturity.ofSteps(steps)), market))
        .toList();
  }

  /** Asserts convergence, and that every true value off its bound is within 3 standard errors. */
  static void assertRecovers(Fit fit, Parameters truth) {
    assertThat(fit.converged()).isTrue();
    for (String name : truth.names()) {
      if (truth.get(name) != fit.model().family().parameters().parameter(name).lower()) {
        assertThat(fit.parameters().get(name))
            .as(name)
            .isCloseTo(truth.get(name), within(3 * fit.standardError(name).value()));
      }
    }
  }
}
