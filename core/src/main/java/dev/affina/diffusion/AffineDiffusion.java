package dev.affina.diffusion;

import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A traded price with factors {@code X} whose drift {@code a + BX} and covariance {@code Ω₀ + Σ Ωₖ
 * Xₖ} are affine. The state is the factors. Write one with {@link Sde}; where the factors do not
 * interact, the engines find the closed form of its transform by themselves.
 */
public final class AffineDiffusion implements Kernel {

  private final List<String> names;
  private final double[] start;
  private final double[] a;
  private final double[][] b;
  private final List<Source> sources;
  private final OptionalInt rate;
  private final Optional<DoubleUnaryOperator> endWeight;

  /**
   * One independent Brownian motion. Its variance is the factor {@link #scale}, or 1 if that is −1.
   */
  public static final class Source {

    private final int scale;
    private final double onPrice;
    private final double[] onFactors;

    Source(int scale, double onPrice, double[] onFactors) {
      this.scale = scale;
      this.onPrice = onPrice;
      this.onFactors = onFactors;
    }

    public int scale() {
      return scale;
    }

    public double onPrice() {
      return onPrice;
    }

    public double onFactor(int factor) {
      return onFactors[factor];
    }
  }

  AffineDiffusion(
      List<String> names,
      double[] start,
      double[] a,
      double[][] b,
      List<Source> sources,
      OptionalInt rate,
      Optional<DoubleUnaryOperator> endWeight) {
    this.names = names;
    this.start = start;
    this.a = a;
    this.b = b;
    this.sources = sources;
    this.rate = rate;
    this.endWeight = endWeight;
  }

  /**
   * The same dynamics, discounting by {@code exp(−(1 − w)T r₀ − wT r_T)} in place of the rate's
   * integral. This only reproduces published approximations: it is no faster, and it is not free of
   * arbitrage.
   *
   * @param weight {@code w} as a function of the maturity
   */
  public AffineDiffusion withEndpointDiscounting(DoubleUnaryOperator weight) {
    return new AffineDiffusion(names, start, a, b, sources, rate, Optional.of(weight));
  }

  public Optional<DoubleUnaryOperator> endpointWeight() {
    return endWeight;
  }

  /** The drift's constant. */
  public double[] a() {
    return a.clone();
  }

  /** The drift's matrix, by rows. */
  public double[][] b() {
    return Matrices.copy(b);
  }

  public List<Source> sources() {
    return sources;
  }

  /** The index of the factor that is the short rate, if the rate is not given from outside. */
  @Override
  public OptionalInt rateState() {
    return rate;
  }

  @Override
  public String kind() {
    return "affine diffusion";
  }

  @Override
  public boolean inContinuousTime() {
    return true;
  }

  @Override
  public List<String> stateNames() {
    return names;
  }

  @Override
  public Optional<double[]> stateInParameters() {
    return Optional.of(start.clone());
  }

  @Override
  public boolean startsFromLongRun() {
    return false;
  }

  /** What is left of a shock to the variance after one trading day. */
  @Override
  public double[] persistences() {
    double[][] step = Matrices.identity(a.length);
    double[][] term = Matrices.identity(a.length);
    // Halving the step eight times keeps a short series for the exponential exact at any speed.
    for (int power = 1; power <= 6; power++) {
      term = Matrices.dots(term, Matrices.transpose(b));
      for (int i = 0; i < a.length; i++) {
        term[i] = Matrices.scaled(1.0 / (256.0 * Returns.STEPS_PER_YEAR * power), term[i]);
        Matrices.addTo(step[i], 1, term[i]);
      }
    }
    double[][] block = rate.isPresent() ? Matrices.without(step, rate.getAsInt()) : step;
    return block.length == 0
        ? new double[0]
        : Arrays.stream(Matrices.eigenvalues(block)).map(value -> Math.pow(value, 256)).toArray();
  }

  @Override
  public double[] longRunState() {
    double[][] shifted = b();
    IntStream.range(0, a.length).forEach(i -> shifted[i][i] += 1);
    return a.length == 0 ? a : Matrices.fixedPoint(shifted, a);
  }

  /** The instantaneous variance of the return, per trading day. */
  @Override
  public double variance(double[] state) {
    double variance = 0;
    for (Source source : sources) {
      variance +=
          source.onPrice == 0
              ? 0
              : source.onPrice * source.onPrice * (source.scale < 0 ? 1 : state[source.scale]);
    }
    return variance / Returns.STEPS_PER_YEAR;
  }

  @Override
  public void checkState(double[] state) {
    for (Source source : sources) {
      if (source.scale >= 0 && !(state[source.scale] >= 0)) {
        throw new InvalidInputException(
            "State "
                + names.get(source.scale)
                + " is "
                + Text.number(state[source.scale])
                + ", but it must be at least 0.");
      }
    }
  }
}
