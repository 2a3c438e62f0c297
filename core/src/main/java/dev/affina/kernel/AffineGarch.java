package dev.affina.kernel;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The one form of every Heston-Nandi-type model. With state {@code s}, standard normal shocks
 * {@code Zⱼ} and their variances {@code vⱼ = cⱼ·s}:
 *
 * <pre>
 * y  = r + λh + Σ √vⱼ Zⱼ,   h = Σ vⱼ      (sums over the shocks in the return)
 * s' = w + M s + Σ (aⱼ Zⱼ² + bⱼ √vⱼ Zⱼ)   (sum over all shocks)
 * </pre>
 *
 * <p>Time is in steps and {@code y} is a decimal log return. Write one with {@link Equations}.
 */
public final class AffineGarch implements Kernel {

  private final List<String> stateNames;
  private final double[] w;
  private final double[][] m;
  private final List<Loading> shocks;
  private final double lambda;
  private final OptionalInt rateState;

  /** How one shock enters the model: a vector entry for each state. */
  public static final class Loading {

    private final double[] a;
    private final double[] b;
    private final double[] c;
    private final boolean inReturn;

    Loading(double[] a, double[] b, double[] c, boolean inReturn) {
      this.a = a;
      this.b = b;
      this.c = c;
      this.inReturn = inReturn;
    }

    /** The coefficients of {@code Z²}. */
    public double[] a() {
      return a.clone();
    }

    /** The coefficients of {@code √v Z}. */
    public double[] b() {
      return b.clone();
    }

    /** The weights of the states in the shock's variance. */
    public double[] c() {
      return c.clone();
    }

    public boolean inReturn() {
      return inReturn;
    }

    /** States without weight are not read, as a rate's long-run mean may be missing. */
    private double variance(double[] state) {
      double variance = 0;
      for (int i = 0; i < c.length; i++) {
        variance += c[i] == 0 ? 0 : c[i] * state[i];
      }
      return variance;
    }
  }

  AffineGarch(
      List<String> stateNames,
      double[] w,
      double[][] m,
      List<Loading> shocks,
      double lambda,
      OptionalInt rateState) {
    this.stateNames = List.copyOf(stateNames);
    this.w = w;
    this.m = m;
    this.shocks = List.copyOf(shocks);
    this.lambda = lambda;
    this.rateState = rateState;
  }

  public double[] w() {
    return w.clone();
  }

  /** The transition matrix, by rows. */
  public double[][] m() {
    return Matrices.copy(m);
  }

  public List<Loading> shocks() {
    return shocks;
  }

  public double lambda() {
    return lambda;
  }

  /** The index of the state that is the rate, if the rate is not given from outside. */
  @Override
  public OptionalInt rateState() {
    return rateState;
  }

  /**
   * The same process under the measure that makes the discounted price a martingale. Each shock in
   * the return is shifted by {@code (λ + ½)√v}, so this is valid for decimal returns only.
   */
  public AffineGarch riskNeutral() {
    double theta = lambda + 0.5;
    double[][] shiftedM = m();
    List<Loading> shifted = new ArrayList<>();
    for (Loading shock : shocks) {
      if (shock.inReturn) {
        Matrices.addOuter(shiftedM, theta * theta, shock.a, shock.c);
        Matrices.addOuter(shiftedM, -theta, shock.b, shock.c);
        shifted.add(
            new Loading(shock.a, Matrices.plus(shock.b, -2 * theta, shock.a), shock.c, true));
      } else {
        shifted.add(shock);
      }
    }
    return new AffineGarch(stateNames, w, shiftedM, shifted, -0.5, rateState);
  }

  @Override
  public String kind() {
    return "affine GARCH";
  }

  @Override
  public List<String> stateNames() {
    return stateNames;
  }

  /** The eigenvalues of {@code M}, leaving out the rate's row and column. */
  @Override
  public double[] persistences() {
    int rate = rateState.orElse(-1);
    return Matrices.eigenvalues(rate < 0 ? m : Matrices.without(m, rate));
  }

  /**
   * {@code (I − M)⁻¹(w + Σ aⱼ)}. A rate that does not revert has no such mean, and its entry is
   * then NaN. The variances are taken not to depend on the rate's level.
   */
  @Override
  public double[] longRunState() {
    double[] mean = Matrices.fixedPoint(varianceTransition(), drift());
    if (rateState.isPresent()) {
      int rate = rateState.getAsInt();
      mean[rate] = 0;
      mean[rate] =
          Math.abs(m[rate][rate]) < 1
              ? (drift()[rate] + Matrices.dot(m[rate], mean)) / (1 - m[rate][rate])
              : Double.NaN;
    }
    return mean;
  }

  /** {@code M} with zeros in the rate's row and column. */
  public double[][] varianceTransition() {
    double[][] block = m();
    rateState.ifPresent(
        rate -> {
          Arrays.fill(block[rate], 0);
          Arrays.stream(block).forEach(row -> row[rate] = 0);
        });
    return block;
  }

  /** The expectation of the next state, {@code w + Σ aⱼ + M s}. */
  public double[] expectedNext(double[] state) {
    return Matrices.plus(drift(), 1, Matrices.times(m, state));
  }

  @Override
  public double variance(double[] state) {
    double variance = 0;
    for (Loading shock : shocks) {
      variance += shock.inReturn ? shock.variance(state) : 0;
    }
    return variance;
  }

  @Override
  public void checkState(double[] state) {
    for (Loading shock : shocks) {
      double variance = shock.variance(state);
      if (!(variance > 0)) {
        List<String> involved =
            IntStream.range(0, state.length)
                .filter(i -> shock.c[i] != 0)
                .mapToObj(stateNames::get)
                .toList();
        throw new InvalidInputException(
            "The variance in state "
                + Text.list(involved, "and")
                + " is "
                + Text.number(variance)
                + ", but it must be positive.");
      }
    }
  }

  private double[] drift() {
    double[] drift = w.clone();
    for (Loading shock : shocks) {
      Matrices.addTo(drift, 1, shock.a);
    }
    return drift;
  }
}
