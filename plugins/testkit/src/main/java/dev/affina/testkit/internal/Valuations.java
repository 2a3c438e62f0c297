package dev.affina.testkit.internal;

import static dev.affina.testkit.internal.Check.require;
import static dev.affina.testkit.internal.Samples.MARKET;

import dev.affina.Model;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import dev.affina.kernel.CharacteristicFunction;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.simulation.Measure;
import dev.affina.simulation.Sampled;
import dev.affina.simulation.Simulation;
import dev.affina.simulation.SimulationOptions;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;

/** Checks a model's risk-neutral side. */
final class Valuations {
  private static final Maturity QUARTER = Maturity.ofSteps(63);
  private static final SimulationOptions PATHS = SimulationOptions.defaults().withPaths(20_000);

  /** Standard errors that a simulation may be off by. A right model fails about once in 150,000. */
  private static final double ALLOWED = 4.5;

  private Valuations() {}

  static void martingale(Subject subject) {
    Model model = subject.model;
    if (subject.kernel instanceof CharacteristicFunction declared) {
      for (double years : new double[] {0.1, 1, 5}) {
        // Next to 1, since at 1 itself a formula may be 0/0.
        double log =
            declared
                .logTransform(Complex.ofCartesian(1, 1e-9), years, model.state().toArray())
                .real();
        require(
            Math.abs(log) < 1e-7,
            "ln psi(1) is %s at %s years, but must be 0; subtract phi times ln psi(1) from the"
                + " exponent.",
            log,
            years);
      }
    } else if (subject.family.modelsFutures()) {
      Sampled mean =
          model
              .simulation(QUARTER, MARKET, PATHS)
              .horizons(Measure.RISK_NEUTRAL)
              .get(QUARTER.steps() - 1)
              .price();
      requireNear("The futures price", futures(model), mean);
    } else {
      Stream.concat(
              Stream.of(model),
              subject.family.riskNeutralForms().stream().map(model::withRiskNeutralForm))
          .forEach(
              form -> {
                Simulation.Price price =
                    form.simulation(
                            QUARTER, MARKET, PATHS.withMethod(SimulationOptions.Method.PLAIN))
                        .price(closes -> closes[closes.length - 1]);
                require(
                    price.negativeVariancePaths() == 0 || subject.family.caveat().isPresent(),
                    "The variance turns negative on %s of %s paths; constrain the parameters, or"
                        + " warn of it in caveat().",
                    price.negativeVariancePaths(),
                    PATHS.paths());
                requireNear(
                    "The spot"
                        + form.riskNeutralForm().map(name -> " under the form " + name).orElse(""),
                    MARKET.spot(),
                    price.price());
              });
    }
  }

  static void transform(Subject subject) {
    Model model = subject.model;
    List<Quote> calls = Samples.calls(QUARTER);
    if (subject.kernel instanceof CharacteristicFunction declared) {
      isOfADistribution(subject, declared);
    } else if (subject.family.modelsFutures()) {
      optionOnFutures(model);
    } else {
      List<Valuation> exact = model.price(calls);
      List<Valuation> simulated =
          model.price(
              calls, PricingOptions.defaults().withEngine("monte-carlo").withSimulation(PATHS));
      for (int k = 0; k < calls.size(); k++) {
        requireNear(
            "The transform's call at " + Text.number(calls.get(k).option().strike(), 4),
            exact.get(k).price(),
            new Sampled(simulated.get(k).price(), simulated.get(k).standardError().orElseThrow()));
      }
    }
  }

  /** Over a quarter, a random rate's covariance with the payoff is far below the sampling error. */
  private static void optionOnFutures(Model model) {
    double futures = futures(model);
    double spot = model.curve(List.of(Maturity.ofSteps(0)), MARKET).get(0).futures();
    double bond = model.curve(List.of(QUARTER), MARKET).get(0).bond();
    double[] sums = new double[2];
    model
        .simulation(QUARTER, MARKET, PATHS)
        .forEachPath(
            Measure.RISK_NEUTRAL,
            (path, returns, variances) -> {
              double payoff = bond * Math.max(0, futures - spot * Math.exp(Matrices.sum(returns)));
              sums[0] += payoff / PATHS.paths();
              sums[1] += payoff * payoff / PATHS.paths();
            });
    Quote put = Quote.of(European.put(futures, QUARTER), Market.ofFuture(futures, Samples.RATE));
    requireNear(
        "The transform's put",
        model.price(List.of(put), PricingOptions.defaults().withTolerance(1e-5)).get(0).price(),
        new Sampled(sums[0], Math.sqrt((sums[1] - sums[0] * sums[0]) / PATHS.paths())));
  }

  /**
   * There are no paths to compare with, so this tests what every distribution's transform obeys.
   */
  private static void isOfADistribution(Subject subject, CharacteristicFunction declared) {
    double[] state = subject.model.state().toArray();
    for (double years : new double[] {0.05, 1, 10}) {
      double mass = declared.logTransform(Complex.ZERO, years, state).abs();
      require(
          subject.family.hasOwnRate() || mass < 1e-9,
          "ln psi(0) has size %s at %s years, but must be 0; leave discounting to the market.",
          mass,
          years);
      List<Quote> calls =
          IntStream.rangeClosed(-16, 16)
              .mapToObj(
                  k ->
                      Quote.of(
                          European.call(
                              MARKET.forward(years) * Math.exp(0.05 * k * Math.sqrt(years)),
                              Maturity.ofYears(years)),
                          MARKET))
              .toList();
      List<Valuation> values = subject.model.price(calls);
      // This integrator runs along other lines, and takes nothing from the moments.
      List<Valuation> others =
          subject.model.price(calls, PricingOptions.defaults().withEngine("gil-pelaez"));
      for (int k = 0; k < calls.size(); k++) {
        Valuation value = values.get(k);
        double strike = value.quote().option().strike();
        require(
            value.status() != Valuation.Status.REFUSED && value.gamma() > -1e-8,
            "The density is negative or undefined at a price of %s after %s years, so this is no"
                + " distribution's transform; check each sign and branch cut.",
            strike,
            years);
        require(
            Math.abs(value.price() - others.get(k).price())
                <= 1e-7 + value.errorBound() + others.get(k).errorBound(),
            "Two integrators give %s and %s for a call at %s and %s years; look for a logarithm or"
                + " root that crosses its branch cut, or a pole that breaks the promise of"
                + " withMoments().",
            value.price(),
            others.get(k).price(),
            strike,
            years);
      }
    }
  }

  private static double futures(Model model) {
    return model.curve(List.of(QUARTER), MARKET).get(0).futures();
  }

  private static void requireNear(String what, double value, Sampled simulated) {
    require(
        Math.abs(value - simulated.value()) <= ALLOWED * simulated.standardError(),
        "%s is %s, but simulation gives %s; check the risk-neutral dynamics, and that every"
            + " variance stays positive.",
        what,
        value,
        simulated);
  }
}
