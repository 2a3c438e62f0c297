package dev.affina.benchmarks;

import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.OptionType;
import dev.affina.pricing.Black;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.annotations.Benchmark;

/**
 * A thousand implied volatilities, to three standard deviations out of the money. Each method
 * returns its largest error.
 */
public class ImpliedVolBenchmark extends Timed {

  private static final Market MARKET = Market.of(100, 0);

  private record Case(European option, double volatility, double price) {}

  private final List<Case> cases =
      Inputs.rows("black_prices.csv").stream()
          .map(
              row ->
                  new Case(
                      row[4] > 0
                          ? European.call(row[1], Maturity.ofYears(row[2]))
                          : European.put(row[1], Maturity.ofYears(row[2])),
                      row[3],
                      row[5]))
          .toList();

  @Benchmark
  public double impliedVol() {
    return largestError(one -> Black.impliedVol(one.option(), MARKET, one.price()).value());
  }

  @Benchmark
  public double strata() {
    return largestError(
        one ->
            BlackFormulaRepository.impliedVolatility(
                one.price(),
                100,
                one.option().strike(),
                one.option().maturity().years(),
                one.option().type() == OptionType.CALL));
  }

  static List<Contest> contests() {
    ImpliedVolBenchmark workload = new ImpliedVolBenchmark();
    Times times = Times.of(ImpliedVolBenchmark.class);
    return List.of(
        new Contest(
                "Implied volatility, 1,000 prices",
                Inputs.versioned("Strata", "com.opengamma.strata/strata-pricer"),
                3)
            .ours(times.of("impliedVol"), workload.impliedVol(), 1e-13)
            .theirs(times.of("strata"), workload.strata()));
  }

  private double largestError(ToDoubleFunction<Case> inversion) {
    double largest = 0;
    for (Case one : cases) {
      largest = Math.max(largest, Math.abs(inversion.applyAsDouble(one) - one.volatility()));
    }
    return largest;
  }
}
