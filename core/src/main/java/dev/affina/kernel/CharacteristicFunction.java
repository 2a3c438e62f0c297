package dev.affina.kernel;

import dev.affina.data.Returns;
import dev.affina.internal.Matrices;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.numbers.complex.Complex;

/**
 * A model that is known by its transform alone. It prices, gives curves and calibrates, but has no
 * paths and no likelihood. The author gives, under the risk-neutral measure,
 *
 * <pre>ln ψ(φ, T) = ln E[(S_T/F_T)^φ]</pre>
 *
 * <p>where {@code F_T} is the market's forward, so that rates and dividends do not appear. This is
 * the logarithm of the characteristic function at {@code u = −iφ}, and it must vanish at {@code φ =
 * 1}. Black and Scholes's model reads:
 *
 * <pre>{@code
 * CharacteristicFunction.of((phi, years) -> phi.multiply(phi.subtract(1)).multiply(variance * years / 2))
 * }</pre>
 */
public final class CharacteristicFunction implements Kernel {
  private final Exponent constant;
  private final Optional<Rate> rate;
  private final boolean moments;

  /** A term of {@code ln ψ}. It is called from several threads at once. */
  @FunctionalInterface
  public interface Exponent {
    Complex at(Complex phi, double years);
  }

  private record Rate(String name, double today, Exponent loading) {}

  private CharacteristicFunction(Exponent constant, Optional<Rate> rate, boolean moments) {
    this.constant = constant;
    this.rate = rate;
    this.moments = moments;
  }

  /** The model with this {@code ln ψ}, which need only be right for {@code 0 ≤ Re φ ≤ 1}. */
  public static CharacteristicFunction of(Exponent logTransform) {
    return new CharacteristicFunction(logTransform, Optional.empty(), false);
  }

  /**
   * Promises that wherever {@code ln ψ} is real and finite at a real {@code φ}, that moment exists.
   * Engines then bound the tails by the moments, and need far fewer evaluations. Formulas whose
   * moments end at a logarithm or a root keep the promise by themselves. One with a pole, as with
   * exponential jumps, must return NaN beyond it.
   */
  public CharacteristicFunction withMoments() {
    return new CharacteristicFunction(constant, rate, true);
  }

  /**
   * Gives the model a short rate of its own, as its one state. The transform is then the discounted
   * one, {@code ln E[exp(−∫r) (S_T/S₀)^φ]} without dividends, and is the exponent given so far plus
   * {@code loading} times the rate.
   */
  public CharacteristicFunction withRate(String name, double today, Exponent loading) {
    return new CharacteristicFunction(
        constant, Optional.of(new Rate(name, today, loading)), moments);
  }

  /** The part of {@code ln ψ} that does not depend on the state. */
  public Exponent constant() {
    return constant;
  }

  /** What multiplies each state in {@code ln ψ}. */
  public List<Exponent> loadings() {
    return rate.map(Rate::loading).stream().toList();
  }

  /** Whether the promise of {@link #withMoments} was made. */
  public boolean hasMoments() {
    return moments;
  }

  /** {@code ln ψ} in a state. */
  public Complex logTransform(Complex phi, double years, double[] state) {
    Complex log = constant.at(phi, years);
    return rate.map(own -> log.add(own.loading().at(phi, years).multiply(state[0]))).orElse(log);
  }

  @Override
  public String kind() {
    return "characteristic function";
  }

  @Override
  public boolean inContinuousTime() {
    return true;
  }

  @Override
  public List<String> stateNames() {
    return rate.map(Rate::name).stream().toList();
  }

  @Override
  public OptionalInt rateState() {
    return rate.isPresent() ? OptionalInt.of(0) : OptionalInt.empty();
  }

  @Override
  public Optional<double[]> stateInParameters() {
    return Optional.of(rate.stream().mapToDouble(Rate::today).toArray());
  }

  @Override
  public boolean startsFromLongRun() {
    return false;
  }

  @Override
  public double[] persistences() {
    return new double[0];
  }

  /** Not a number, since a transform does not say where its model reverts to. */
  @Override
  public double[] longRunState() {
    return new double[] {Double.NaN};
  }

  /** The second cumulant of one trading day's return. */
  @Override
  public double variance(double[] state) {
    if (!Matrices.isFinite(state)) {
      return Double.NaN;
    }
    double day = 1.0 / Returns.STEPS_PER_YEAR;
    double frequency = 0.05;
    Complex fall =
        logTransform(Complex.ZERO, day, state)
            .subtract(logTransform(Complex.ofCartesian(0, frequency), day, state));
    return 2 * fall.real() / (frequency * frequency);
  }

  @Override
  public void checkState(double[] state) {}
}
