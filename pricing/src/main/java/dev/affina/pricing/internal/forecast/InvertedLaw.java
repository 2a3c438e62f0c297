package dev.affina.pricing.internal.forecast;

import dev.affina.engine.ComplexArray;
import dev.affina.engine.Forecaster;
import dev.affina.internal.Matrices;
import dev.affina.pricing.internal.lanes.Lanes;
import dev.affina.simulation.TailRisk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * A law from its characteristic function {@code ψ}. At the nodes {@code uₖ = (k + ½)Δ}, with {@code
 * zₖ = ψ(uₖ) exp(−i uₖ x)}:
 *
 * <pre>
 * P(X &lt; x) = ½ − Σ Im zₖ / π(k + ½)
 * E|X − x| = π/Δ − 2/(πΔ) Σ Re zₖ / (k + ½)²
 * </pre>
 *
 * <p>Both are exact but for the mass further than {@code 2π/Δ} from {@code x}.
 */
final class InvertedLaw implements Forecaster.Law {
  private static final double LOG_NEGLIGIBLE = -28;
  private static final int FEWEST_NODES = 128;
  private static final int MOST_NODES = 4096;

  /** A tail probability must be right to this share of itself, far better than simulation gives. */
  private static final double TRUSTED = 1e-3;

  private static final double[] POWERS = {
    0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.7, 1, 1.4, 2, 2.8, 4, 5, 6, 7.5, 10
  };

  private final double centre;
  private final double growth;
  private final double variance;
  private final double reach;
  private final double spacing;
  private final Terms terms;
  private final List<TailRisk> risks = new ArrayList<>();

  /** The values of ψ that are summed, and a coarser choice of them by which to judge the error. */
  private record Terms(ComplexArray fine, ComplexArray coarse, double leftOut) {}

  private InvertedLaw(
      UnaryOperator<ComplexArray> cumulants, double growth, double centre, double variance) {
    this.growth = growth;
    this.centre = centre;
    this.variance = variance;
    reach = Math.max(edge(cumulants, -1), edge(cumulants, 1));
    spacing = Math.PI / reach;
    terms = terms(cumulants);
  }

  /**
   * The law, unless the transform cannot be trusted at some level.
   *
   * @param cumulants {@code ln E exp(φX)} at each {@code φ}
   * @param growth a constant to add to {@code X}
   * @param roughVariance any value of about the variance's size
   */
  static Optional<Forecaster.Law> of(
      UnaryOperator<ComplexArray> cumulants,
      double growth,
      double roughVariance,
      List<Double> levels) {
    double[] moments = moments(cumulants, moments(cumulants, Math.max(roughVariance, 1e-12))[1]);
    if (!(moments[1] > 0 && Matrices.isFinite(moments))) {
      return Optional.empty();
    }
    InvertedLaw law = new InvertedLaw(cumulants, growth, moments[0], moments[1]);
    levels.forEach(level -> law.risk(level).ifPresent(law.risks::add));
    return law.risks.size() == levels.size() ? Optional.of(law) : Optional.empty();
  }

  @Override
  public double mean() {
    return centre + growth;
  }

  @Override
  public double variance() {
    return variance;
  }

  @Override
  public List<TailRisk> risks() {
    return List.copyOf(risks);
  }

  @Override
  public double probabilityBelow(double logReturn) {
    double x = Math.max(-reach, Math.min(reach, logReturn - mean()));
    return Math.max(0, Math.min(1, sums(terms.fine(), x).below()));
  }

  /** The mean and the variance, by Richardson's differences along the imaginary axis. */
  private static double[] moments(UnaryOperator<ComplexArray> cumulants, double roughVariance) {
    double u = 0.01 / Math.sqrt(roughVariance);
    ComplexArray nodes = ComplexArray.zeros(Lanes.BLOCK);
    Arrays.setAll(nodes.im(), k -> k == 0 ? u : 2 * u);
    ComplexArray logs = cumulants.apply(nodes);
    return new double[] {
      (8 * logs.im()[0] - logs.im()[1]) / (6 * u), (logs.re()[1] - 16 * logs.re()[0]) / (6 * u * u)
    };
  }

  /** How far from the mean one tail is negligible, by Chernoff's bound; infinite if it never is. */
  private double edge(UnaryOperator<ComplexArray> cumulants, int sign) {
    double[] powers = Matrices.scaled(sign / Math.sqrt(variance), POWERS);
    double[] logs = cumulants.apply(new ComplexArray(powers, new double[powers.length])).re();
    double edge = Double.POSITIVE_INFINITY;
    for (int k = 0; k < powers.length; k++) {
      double centred = logs[k] - powers[k] * centre;
      double next = (centred - LOG_NEGLIGIBLE) / Math.abs(powers[k]);
      // No true law has a negative value here, but one whose variance can turn negative may.
      if (!(next < edge && centred > 0)) {
        break;
      }
      edge = next;
    }
    return edge;
  }

  private Terms terms(UnaryOperator<ComplexArray> cumulants) {
    for (int count = FEWEST_NODES; ; count *= 2) {
      ComplexArray nodes = ComplexArray.zeros(count);
      Arrays.setAll(nodes.im(), k -> (k + 0.5) * spacing);
      ComplexArray logs = cumulants.apply(nodes);
      int least = 0;
      while (least + 1 < count
          && logs.re()[least] > LOG_NEGLIGIBLE
          && logs.re()[least + 1] < logs.re()[least]) {
        least++;
      }
      // It has died out, or it turns to grow again because the variance can be negative.
      if (least + 1 < count) {
        ComplexArray values = values(logs, least + 1, false);
        return new Terms(values, values, Math.exp(logs.re()[least]));
      }
      // A variance with no floor gives the density a cusp, whose ripples a taper keeps from the
      // tail.
      if (count == MOST_NODES) {
        return new Terms(values(logs, count, true), values(logs, count / 2, true), 0);
      }
    }
  }

  /** ψ of the deviation from the mean. */
  private ComplexArray values(ComplexArray logs, int count, boolean tapered) {
    ComplexArray values = ComplexArray.zeros(count);
    for (int k = 0; k < count; k++) {
      double modulus =
          Math.exp(logs.re()[k] + (tapered ? LOG_NEGLIGIBLE * Math.pow((k + 0.5) / count, 8) : 0));
      double angle = logs.im()[k] - (k + 0.5) * spacing * centre;
      values.re()[k] = modulus * Math.cos(angle);
      values.im()[k] = modulus * Math.sin(angle);
    }
    return values;
  }

  private Optional<TailRisk> risk(double level) {
    // Cantelli's inequality brackets the quantile.
    double lowest = -Math.min(reach, Math.sqrt(variance / level));
    double highest = 1.5 * Math.sqrt(variance);
    if (!(sums(terms.fine(), lowest).below() < level
        && sums(terms.fine(), highest).below() > level)) {
      return Optional.empty();
    }
    double x =
        new BrentSolver(1e-14, 1e-12 * highest, 0)
            .solve(500, at -> sums(terms.fine(), at).below() - level, lowest, highest);
    Sums sums = sums(terms.fine(), x);
    double error =
        Math.abs(sums(terms.coarse(), x).below() - level)
            + terms.leftOut()
            + Math.exp(LOG_NEGLIGIBLE);
    double shortfall = x - (sums.distance() + x) / (2 * level);
    return error < TRUSTED * level && sums.density() > 0 && shortfall < x
        ? Optional.of(new TailRisk(level, mean() + x, mean() + shortfall, error / sums.density()))
        : Optional.empty();
  }

  private record Sums(double density, double below, double distance) {}

  /** At a deviation from the mean. */
  private Sums sums(ComplexArray values, double x) {
    double turnRe = Math.cos(spacing * x);
    double turnIm = -Math.sin(spacing * x);
    double re = Math.cos(spacing * x / 2);
    double im = -Math.sin(spacing * x / 2);
    double density = 0;
    double below = 0;
    double distance = 0;
    for (int k = 0; k < values.length(); k++) {
      double inverse = 1 / (k + 0.5);
      double real = values.re()[k] * re - values.im()[k] * im;
      density += real;
      below += (values.re()[k] * im + values.im()[k] * re) * inverse;
      distance += real * inverse * inverse;
      double next = re * turnRe - im * turnIm;
      im = re * turnIm + im * turnRe;
      re = next;
    }
    return new Sums(
        density * spacing / Math.PI,
        0.5 - below / Math.PI,
        (Math.PI - 2 / Math.PI * distance) / spacing);
  }
}
