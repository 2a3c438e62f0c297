package dev.affina.benchmarks;

import com.opengamma.strata.pricer.impl.option.BlackFormulaRepository;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.pricing.Black;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A thousand implied volatilities, to three standard deviations out of the money. Each method
 * returns its largest error.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-Xmx256m", "--add-modules=jdk.incubator.vector"})
public class ImpliedVolBenchmark {

  private static final Market MARKET = Market.of(100, 0);

  private record Case(European option, double volatility, double price) {}

  private final List<Case> cases = new ArrayList<>();

  /** Ten maturities, volatilities and strikes. */
  public ImpliedVolBenchmark() {
    for (double years : new double[] {0.05, 0.1, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2}) {
      for (int i = 0; i < 100; i++) {
        double volatility = 0.1 + 0.7 * Math.floorDiv(i, 10) / 9;
        double strike = 100 * Math.exp((i % 10 / 1.5 - 3) * volatility * Math.sqrt(years));
        European option =
            strike > 100
                ? European.call(strike, Maturity.ofYears(years))
                : European.put(strike, Maturity.ofYears(years));
        cases.add(new Case(option, volatility, Black.price(option, MARKET, volatility)));
      }
    }
  }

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
                one.option().strike() > 100));
  }

  private double largestError(ToDoubleFunction<Case> inversion) {
    double largest = 0;
    for (Case one : cases) {
      largest = Math.max(largest, Math.abs(inversion.applyAsDouble(one) - one.volatility()));
    }
    return largest;
  }
}
