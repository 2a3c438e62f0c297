package dev.affina.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.chain.Panel;
import dev.affina.fit.FitOptions;
import dev.affina.model.Parameters;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.simulation.SimulationOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloAssetModel;
import net.finmath.montecarlo.assetderivativevaluation.models.HestonModel;
import net.finmath.montecarlo.assetderivativevaluation.products.EuropeanOption;
import net.finmath.time.TimeDiscretizationFromArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A Heston surface, a calibration and a simulation, the last also by finmath-lib. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgs = {
      "-Xmx1g",
      "--add-modules=jdk.incubator.vector",
      "-Dnet.finmath.montecarlo.process.EulerSchemeFromProcessModel.isUseMultiThreadding=false"
    })
public class HestonBenchmark {

  private static final int PATHS = 20_000;
  private static final int STEPS = 100;
  private static final Market MARKET = Market.of(100, 0.02);
  private static final Quote SIMULATED =
      Quote.of(European.call(100, Maturity.ofSteps(STEPS)), MARKET);

  private final ModelFamily heston = Affina.create().model("heston");
  private final Model truth = heston.with(parameters(0.04, 1.5, 0.04, 0.5, -0.7));
  private final List<Quote> calls = quotes("heston_surface.csv", 8);
  private final Panel panel = Panel.of(quotes("heston_quotes.csv", 0));

  @Benchmark
  public List<Valuation> surface() {
    return truth.price(calls, PricingOptions.defaults().withTolerance(1e-12));
  }

  @Benchmark
  public Fit calibration() {
    return heston.calibrate(
        panel,
        FitOptions.defaults().withThreads(1).withStart(parameters(0.02, 1, 0.06, 0.3, -0.3)));
  }

  @Benchmark
  public double simulation() {
    SimulationOptions options =
        SimulationOptions.defaults()
            .withPaths(PATHS)
            .withThreads(1)
            .withScheme(SimulationOptions.Scheme.FULL_TRUNCATION);
    return truth
        .price(
            List.of(SIMULATED),
            PricingOptions.defaults().withEngine("monte-carlo").withSimulation(options))
        .get(0)
        .price();
  }

  @Benchmark
  public double finmath() throws CalculationException {
    double years = SIMULATED.option().maturity().years();
    // The default tick of an hour would round the times.
    TimeDiscretizationFromArray times =
        new TimeDiscretizationFromArray(
            IntStream.rangeClosed(0, STEPS).mapToDouble(step -> years * step / STEPS),
            years / STEPS);
    HestonModel model =
        new HestonModel(100, 0.02, 0.2, 0.04, 1.5, 0.5, -0.7, HestonModel.Scheme.FULL_TRUNCATION);
    return new EuropeanOption(years, 100)
        .getValue(
            new MonteCarloAssetModel(
                model, new BrownianMotionFromMersenneRandomNumbers(times, 2, PATHS, 1)));
  }

  double surfaceError() {
    return surface().stream()
        .mapToDouble(value -> Math.abs(value.price() - value.quote().price().orElseThrow()))
        .max()
        .orElseThrow();
  }

  double calibrationError() {
    Parameters found = calibration().parameters();
    return found.names().stream()
        .mapToDouble(name -> Math.abs(found.get(name) - truth.parameters().get(name)))
        .max()
        .orElseThrow();
  }

  double simulationError(double price) {
    return Math.abs(price - truth.price(List.of(SIMULATED)).get(0).price());
  }

  static String text(String resource) {
    try (InputStream in =
        requireNonNull(HestonBenchmark.class.getResourceAsStream("/" + resource))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Parameters parameters(double... values) {
    return Parameters.of(heston.parameters().names(), values);
  }

  /** From the three columns of years, strike and price that begin at {@code first}. */
  private static List<Quote> quotes(String resource, int first) {
    return text(resource)
        .lines()
        .skip(1)
        .map(
            line ->
                Arrays.stream(line.split(",", -1))
                    .skip(first)
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .map(
            row ->
                Quote.of(European.call(row[1], Maturity.ofYears(row[0])), MARKET).withPrice(row[2]))
        .toList();
  }
}
