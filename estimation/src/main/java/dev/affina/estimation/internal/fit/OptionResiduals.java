package dev.affina.estimation.internal.fit;

import dev.affina.chain.Panel;
import dev.affina.chain.QuoteFilter;
import dev.affina.engine.BlackFormula;
import dev.affina.engine.Engines;
import dev.affina.engine.Pricer;
import dev.affina.fit.Objective;
import dev.affina.internal.MarketVolatilities;
import dev.affina.internal.Matrices;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The errors of a model's prices on a panel, as an objective measures them. Thread-safe. */
final class OptionResiduals {

  private static final int THINNED_SIZE = 1000;

  private final Panel panel;
  private final double weight;
  private final Objective objective;
  private final Engines engines;
  private final MarketVolatilities volatilities;

  /** What divides each error. */
  private final double[] scales;

  /** Each quote's residual if the model cannot price it, which is that of a volatility of zero. */
  private final double[] worst;

  /**
   * A model's prices.
   *
   * @param doubts each price's error bound over the bound at which it would be refused: 0 if it is
   *     within tolerance, and 1 if it is refused
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Prices(double[] values, double[] doubts) {}

  /** The residuals of some prices, and the derivative of each by its price. */
  @SuppressWarnings("ArrayRecordComponent")
  record Errors(double[] values, double[] slopes) {}

  OptionResiduals(Panel panel, Objective objective, Engines engines) {
    this(panel, objective, engines, 1);
  }

  private OptionResiduals(Panel panel, Objective objective, Engines engines, double weight) {
    this.weight = weight;
    this.panel = panel;
    this.objective = objective;
    this.engines = engines;
    volatilities = new MarketVolatilities(panel, BlackFormula.of(engines));
    scales = new double[panel.size()];
    Arrays.setAll(
        scales,
        i ->
            switch (objective) {
              case IV, PRICE -> 1;
              case RELATIVE_IV -> volatilities.market(i);
              case VEGA -> volatilities.vega(i, volatilities.market(i));
            });
    double[] refused = new double[panel.size()];
    Arrays.fill(refused, 1);
    worst =
        errors(new Prices(panel.quotes().stream().mapToDouble(Quote::floor).toArray(), refused))
            .values();
  }

  /** About 1,000 of the quotes, evenly from every expiry, weighted to stand for them all. */
  OptionResiduals thinned() {
    int stride = Math.max(1, panel.size() / THINNED_SIZE);
    Map<List<?>, Integer> seen = new HashMap<>();
    Panel thin =
        panel.filtered(
            QuoteFilter.keeping(
                "thinned",
                quote ->
                    seen.merge(OptionLayout.expiry(quote), 1, Integer::sum) % stride
                        == 1 % stride));
    return new OptionResiduals(thin, objective, engines, (double) panel.size() / thin.size());
  }

  /** How many quotes each of these stands for. */
  double weight() {
    return weight;
  }

  Panel panel() {
    return panel;
  }

  double marketVolatility(int index) {
    return volatilities.market(index);
  }

  double worst(int index) {
    return worst[index];
  }

  /** See {@link Pricer#changes}. */
  Optional<double[][]> changes(Pricer.Task task, List<Pricer.Task> neighbours, double tolerance) {
    return Pricer.choose(engines, task.kernel(), task.options())
        .changes(task, neighbours, tolerance, engines);
  }

  /**
   * The least change in a price, as a fraction of spot, that moves a residual by a complete miss.
   */
  double finestPrice(Errors errors) {
    double finest = 1;
    for (int i = 0; i < worst.length; i++) {
      finest =
          Math.min(
              finest,
              Math.abs(worst[i] / errors.slopes()[i]) / panel.quotes().get(i).market().spot());
    }
    return finest;
  }

  Prices price(Pricer.Task task) {
    List<Valuation> valuations =
        Pricer.choose(engines, task.kernel(), task.options()).price(task, engines);
    Prices prices = new Prices(new double[panel.size()], new double[panel.size()]);
    for (int i = 0; i < panel.size(); i++) {
      Valuation valuation = valuations.get(i);
      prices.values()[i] = volatilities.priceOf(i, valuation);
      prices.doubts()[i] =
          switch (valuation.status()) {
            case OK -> 0;
            case APPROXIMATE ->
                Math.min(
                    1,
                    valuation.errorBound()
                        / (Valuation.REFUSAL_BOUND * valuation.quote().market().spot()));
            case REFUSED -> 1;
          };
    }
    return prices;
  }

  Errors errors(Prices model) {
    double[] prices = model.values();
    Errors errors = new Errors(new double[prices.length], new double[prices.length]);
    for (int i = 0; i < prices.length; i++) {
      if (objective == Objective.IV || objective == Objective.RELATIVE_IV) {
        double volatility = model.doubts()[i] == 1 ? 0 : volatilities.volatilityOf(i, prices[i]);
        errors.values()[i] = (volatilities.market(i) - volatility) / scales[i];
        errors.slopes()[i] =
            volatility == 0 ? 0 : -volatilities.slopeOf(i, prices[i], volatility) / scales[i];
      } else {
        errors.values()[i] = (panel.quotes().get(i).price().orElseThrow() - prices[i]) / scales[i];
        errors.slopes()[i] = -1 / scales[i];
      }
    }
    return errors;
  }

  /** The Gaussian log-likelihood of residuals whose variance is their mean square. */
  double logLikelihood(double meanSquare) {
    return -0.5 * weight * panel.size() * (Math.log(2 * Math.PI * meanSquare) + 1);
  }

  /**
   * The mean square, kept off zero by far less than any quote resolves, so that it has a logarithm.
   */
  double meanSquare(double[] residuals) {
    return (Matrices.dot(residuals, residuals) + 1e-16 * Matrices.dot(worst, worst))
        / residuals.length;
  }
}
