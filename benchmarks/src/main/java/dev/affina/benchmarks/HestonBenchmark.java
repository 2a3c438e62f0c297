package dev.affina.benchmarks;

import dev.affina.Affina;
import dev.affina.Fit;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.chain.Panel;
import dev.affina.model.Parameters;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.simulation.SimulationOptions;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloAssetModel;
import net.finmath.montecarlo.assetderivativevaluation.models.HestonModel;
import net.finmath.montecarlo.assetderivativevaluation.products.EuropeanOption;
import net.finmath.time.TimeDiscretizationFromArray;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Warmup;

/** A Heston surface, a calibration and a simulation, the last also by finmath-lib. */
@Fork(
    value = 1,
    jvmArgs = {
      "-Xmx1g",
      Timed.COLLECTOR,
      Timed.VECTORS,
      "-Dnet.finmath.montecarlo.process.EulerSchemeFromProcessModel.isUseMultiThreadding=false"
    })
public class HestonBenchmark extends Timed {

  static final int PATHS = 20_000;
  private static final int STEPS = 100;
  private static final Market MARKET = Market.of(100, 0.02);
  private static final Quote SIMULATED =
      Quote.of(European.call(100, Maturity.ofSteps(STEPS)), MARKET);

  private final ModelFamily heston = Affina.create().model("heston");
  private final Model truth = heston.at(parameters(0.04, 1.5, 0.04, 0.5, -0.7));
  private final List<Quote> calls = quotes("heston_surface.csv", 8);
  private final Panel panel = Panel.of(quotes("heston_quotes.csv", 0));

  @Benchmark
  public List<Valuation> surface() {
    return truth.price(calls, PricingOptions.defaults().withTolerance(1e-12));
  }

  @Benchmark
  @Warmup(iterations = 10, time = 1)
  public Fit calibration() {
    return heston.calibrate(panel, ONE_THREAD.withStart(parameters(0.02, 1, 0.06, 0.3, -0.3)));
  }

  @Benchmark
  public double simulation() {
    return simulate(PATHS);
  }

  double simulate(int paths) {
    SimulationOptions options =
        SimulationOptions.defaults()
            .withPaths(paths)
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

  /** Errors are the largest in a price or in a parameter. */
  static List<Contest> contests() {
    HestonBenchmark workload = new HestonBenchmark();
    Map<String, PeerScript.Timing> quantLib = QuantLibPeer.run();
    Times times = Times.of(HestonBenchmark.class);
    try {
      return List.of(
          againstQuantLib(
              new Contest("Heston surface, 1,000 calls", "QuantLib", 50)
                  .ours(times.of("surface"), workload.surfaceError(), 1e-10),
              quantLib.get("surface")),
          againstQuantLib(
              new Contest("Heston calibration, 100 quotes", "QuantLib", 25)
                  .ours(times.of("calibration"), workload.calibrationError(), 1e-6),
              quantLib.get("calibration")),
          // A plain mean over these paths has a standard error of about 0.04.
          new Contest(
                  "Heston paths, 20,000 of 100 steps",
                  Inputs.versioned("finmath-lib", "net.finmath/finmath-lib"),
                  8)
              .ours(times.of("simulation"), workload.simulationError(workload.simulation()), 0.15)
              .theirs(times.of("finmath"), workload.simulationError(workload.finmath())));
    } catch (CalculationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Contest againstQuantLib(Contest contest, PeerScript.@Nullable Timing peer) {
    return peer == null
        ? contest.notInstalled(QuantLibPeer.INSTALL)
        : contest.theirs(peer, peer.answers().get(0));
  }

  private double surfaceError() {
    return surface().stream()
        .mapToDouble(value -> Math.abs(value.price() - value.quote().price().orElseThrow()))
        .max()
        .orElseThrow();
  }

  private double calibrationError() {
    Parameters found = calibration().parameters();
    return found.names().stream()
        .mapToDouble(name -> Math.abs(found.get(name) - truth.parameters().get(name)))
        .max()
        .orElseThrow();
  }

  private double simulationError(double price) {
    return Math.abs(price - truth.price(List.of(SIMULATED)).get(0).price());
  }

  private Parameters parameters(double... values) {
    return Parameters.of(heston.parameters().names(), values);
  }

  /** From the three columns of years, strike and price that begin at {@code first}. */
  private static List<Quote> quotes(String resource, int first) {
    return Inputs.rows(resource).stream()
        .map(
            row ->
                Quote.of(European.call(row[first + 1], Maturity.ofYears(row[first])), MARKET)
                    .withPrice(row[first + 2]))
        .toList();
  }
}
