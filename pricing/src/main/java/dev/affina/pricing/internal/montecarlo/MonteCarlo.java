package dev.affina.pricing.internal.montecarlo;

import com.google.auto.service.AutoService;
import dev.affina.engine.Engines;
import dev.affina.engine.Pricer;
import dev.affina.engine.Simulator;
import dev.affina.error.AffinaException;
import dev.affina.error.NumericalException;
import dev.affina.kernel.Kernel;
import dev.affina.model.State;
import dev.affina.option.CurvePoint;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.pricing.internal.valuation.Refusal;
import dev.affina.recursion.Recursion;
import dev.affina.simulation.Measure;
import dev.affina.simulation.Simulation;
import dev.affina.simulation.SimulationOptions;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Simulates, and so prices, every built-in kind of kernel. It is the default pricer where there is
 * no transform.
 */
@AutoService({Simulator.class, Pricer.class})
public final class MonteCarlo implements Simulator, Pricer {

  @Override
  public String id() {
    return "monte-carlo";
  }

  @Override
  public boolean accepts(Kernel kernel) {
    return Experiment.canStep(kernel);
  }

  @Override
  public Simulation prepare(Scenario scenario, SimulationOptions options) {
    return new PathSimulation(new Experiment(scenario, options));
  }

  @Override
  public List<Valuation> price(Task task, Engines engines) {
    List<Quote> quotes = task.quotes();
    Map<List<?>, List<Integer>> expiries = new LinkedHashMap<>();
    for (int i = 0; i < quotes.size(); i++) {
      Quote quote = quotes.get(i);
      expiries
          .computeIfAbsent(
              List.of(quote.date(), quote.option().maturity(), quote.market()),
              key -> new ArrayList<>())
          .add(i);
    }
    Valuation[] valuations = new Valuation[quotes.size()];
    for (List<Integer> indices : expiries.values()) {
      Iterator<Valuation> values =
          priceExpiry(task, indices.stream().map(quotes::get).toList()).iterator();
      indices.forEach(i -> valuations[i] = values.next());
    }
    return List.of(valuations);
  }

  @Override
  public List<CurvePoint> curve(
      Kernel physical, Kernel kernel, State state, List<Maturity> maturities, Market market) {
    Maturity longest =
        Maturity.ofSteps(
            Math.max(1, maturities.stream().mapToInt(Maturity::steps).max().orElse(0)));
    Simulation simulation =
        prepare(
            new Scenario(physical, kernel, state, longest, market), SimulationOptions.defaults());
    List<Simulation.Horizon> real = simulation.horizons(Measure.PHYSICAL);
    boolean hasRiskNeutralForm =
        !(kernel instanceof Recursion recursion) || recursion.law().isNormal();
    List<Simulation.Horizon> neutral =
        hasRiskNeutralForm ? simulation.horizons(Measure.RISK_NEUTRAL) : List.of();
    return maturities.stream()
        .map(
            maturity ->
                new CurvePoint(
                    maturity,
                    market.forward(maturity.years()),
                    market.discount(maturity.years()),
                    volatility(neutral, maturity),
                    volatility(real, maturity),
                    OptionalDouble.empty()))
        .toList();
  }

  private static OptionalDouble volatility(List<Simulation.Horizon> horizons, Maturity maturity) {
    return horizons.stream()
        .limit(Math.max(1, maturity.steps()))
        .mapToDouble(horizon -> Math.pow(horizon.volatility(), 2))
        .average()
        .stream()
        .map(Math::sqrt)
        .findAny();
  }

  private static List<Valuation> priceExpiry(Task task, List<Quote> quotes) {
    Quote first = quotes.get(0);
    State state;
    try {
      state = task.states().apply(first.date());
    } catch (AffinaException noState) {
      return refusals(quotes, noState);
    }
    Experiment experiment =
        new Experiment(
            new Scenario(
                task.kernel(), task.kernel(), state, first.option().maturity(), first.market()),
            task.options().simulation());
    try {
      List<EuropeanRun.Value> values =
          new EuropeanRun(experiment, quotes.stream().map(Quote::option).toList()).values();
      return IntStream.range(0, quotes.size())
          .<Valuation>mapToObj(
              k -> new Simulated(quotes.get(k), values.get(k), experiment, task.caveat()))
          .toList();
    } catch (NumericalException overflow) {
      return refusals(quotes, overflow);
    }
  }

  private static List<Valuation> refusals(List<Quote> quotes, AffinaException cause) {
    return quotes.stream()
        .<Valuation>map(quote -> new Refusal(quote, String.valueOf(cause.getMessage())))
        .toList();
  }
}
