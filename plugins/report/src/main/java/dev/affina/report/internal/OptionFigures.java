package dev.affina.report.internal;

import dev.affina.Model;
import dev.affina.data.Returns;
import dev.affina.fit.PricingErrors;
import dev.affina.internal.Text;
import dev.affina.option.European;
import dev.affina.option.ImpliedVol;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.PricingOptions;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.simulation.SimulationOptions;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A model's option prices: beside the market's, and as surfaces. */
public final class OptionFigures {
  private static final int MOST_SMILES = 6;
  private static final double[] STRIKES =
      IntStream.rangeClosed(0, 32).mapToDouble(k -> 80 + 1.25 * k).toArray();
  private static final double[] STEPS =
      IntStream.rangeClosed(1, 14).mapToDouble(k -> 18 * k).toArray();
  private static final List<Integer> SMILE_STEPS = List.of(18, 54, 126, 252);

  /** Enough for a picture, where prices must be simulated. */
  private static final PricingOptions PRICING =
      PricingOptions.defaults().withSimulation(SimulationOptions.defaults().withPaths(20_000));

  private OptionFigures() {}

  /** Expiries from the shortest to the longest, on the last quote date. */
  public static List<Figure> smiles(PricingErrors errors) {
    List<Quote> quotes = errors.quotes();
    Optional<LocalDate> last =
        quotes.stream().flatMap(quote -> quote.date().stream()).max(Comparator.naturalOrder());
    List<List<Integer>> expiries =
        List.copyOf(
            IntStream.range(0, quotes.size())
                .boxed()
                .filter(i -> quotes.get(i).date().equals(last))
                .sorted(Comparator.comparingDouble(i -> moneyness(quotes.get(i))))
                .collect(
                    Collectors.groupingBy(
                        i -> quotes.get(i).option().maturity().years(),
                        TreeMap::new,
                        Collectors.toList()))
                .values());
    double[] market = errors.marketVolatilities();
    double[] model = errors.modelVolatilities();
    return IntStream.range(0, MOST_SMILES)
        .map(k -> k * (expiries.size() - 1) / (MOST_SMILES - 1))
        .distinct()
        .mapToObj(expiries::get)
        .<Figure>map(
            expiry -> {
              double[] x = expiry.stream().mapToDouble(i -> moneyness(quotes.get(i))).toArray();
              String title =
                  "Implied volatility, %: "
                      + Text.count(quotes.get(expiry.get(0)).option().maturity().days(), "day")
                      + last.map(date -> " from " + date).orElse("");
              // A quote that the model refused counts as zero in the errors, but is no point of its
              // smile.
              return Plot.of(title, "strike over spot")
                  .dots("market", x, expiry.stream().mapToDouble(i -> 100 * market[i]).toArray(), 4)
                  .line(
                      "model",
                      x,
                      expiry.stream()
                          .mapToDouble(i -> model[i] > 0 ? 100 * model[i] : Double.NaN)
                          .toArray());
            })
        .toList();
  }

  /** Of calls at a spot of 100 and a rate of zero. */
  public static List<Figure> surfaces(Model model) {
    List<List<Valuation>> rows =
        Arrays.stream(STEPS)
            .mapToObj(
                steps ->
                    model.price(
                        Arrays.stream(STRIKES)
                            .mapToObj(
                                strike ->
                                    Quote.of(
                                        European.call(strike, Maturity.ofSteps((int) steps)),
                                        Market.of(100, 0)))
                            .toList(),
                        PRICING))
            .toList();
    double[][] volatilities =
        values(
            rows,
            call ->
                call.impliedVol() instanceof ImpliedVol.Found found
                    ? 100 * found.value()
                    : Double.NaN);
    Plot smiles = Plot.of("Implied volatility, %", "strike");
    SMILE_STEPS.forEach(
        steps ->
            smiles.line(
                steps + " steps", STRIKES, volatilities[Arrays.binarySearch(STEPS, steps)]));
    return Stream.concat(
            Stream.of(
                new Surface(
                    "Delta of a call, by steps to expiry",
                    "strike",
                    STRIKES,
                    STEPS,
                    values(rows, Valuation::delta)),
                new Surface(
                    "Gamma, by steps to expiry",
                    "strike",
                    STRIKES,
                    STEPS,
                    values(rows, Valuation::gamma)),
                smiles),
            decay(model).stream())
        .toList();
  }

  /** A transform that turns to grow again is one whose variance can be negative. */
  private static Optional<Figure> decay(Model model) {
    double deviation =
        Math.max(0.01, model.volatility(model.state()))
            * Math.sqrt((double) SMILE_STEPS.get(0) / Returns.STEPS_PER_YEAR);
    double[] frequencies =
        IntStream.rangeClosed(0, 120).mapToDouble(k -> k / (5 * deviation)).toArray();
    Plot plot = Plot.of("Decay of the transform: log10 of its modulus", "frequency");
    for (int steps : SMILE_STEPS) {
      Optional<double[]> logs = model.transformDecay(Maturity.ofSteps(steps), frequencies);
      if (logs.isEmpty()) {
        return Optional.empty();
      }
      plot.line(
          steps + " steps",
          frequencies,
          Arrays.stream(logs.get())
              .map(log -> log / Math.log(10))
              .map(log -> log > -20 && log < 3 ? log : Double.NaN)
              .toArray());
    }
    return Optional.of(plot);
  }

  private static double[][] values(List<List<Valuation>> rows, ToDoubleFunction<Valuation> value) {
    return rows.stream()
        .map(
            row ->
                row.stream()
                    .mapToDouble(
                        call ->
                            call.status() == Valuation.Status.REFUSED
                                ? Double.NaN
                                : value.applyAsDouble(call))
                    .toArray())
        .toArray(double[][]::new);
  }

  private static double moneyness(Quote quote) {
    return quote.option().strike() / quote.market().spot();
  }
}
