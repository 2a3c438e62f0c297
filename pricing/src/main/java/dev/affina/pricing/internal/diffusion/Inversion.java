package dev.affina.pricing.internal.diffusion;

import com.google.auto.service.AutoService;
import dev.affina.diffusion.AffineDiffusion;
import dev.affina.diffusion.Distribution;
import dev.affina.engine.ComplexArray;
import dev.affina.engine.Densities;
import dev.affina.engine.Transform;
import dev.affina.error.InvalidInputException;
import dev.affina.error.NumericalException;
import dev.affina.internal.Checks;
import dev.affina.internal.Matrices;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.option.Market;
import dev.affina.pricing.internal.fourier.Exponents;
import dev.affina.pricing.internal.lanes.Lanes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Densities by one Fourier integral over the log return. Given that frequency, a factor's own
 * density is known: a normal one with a complex mean, or a non-central chi-squared with complex
 * parameters.
 */
@AutoService(Densities.class)
public final class Inversion implements Densities {

  private static final int MAX_NODES = 1 << 16;
  private static final double LOG_NEGLIGIBLE = -28;
  private static final int FIRST_BLOCK = 32;
  private static final int LARGEST_BLOCK = 256;

  /** A whole number of blocks for the lanes. */
  private static final double[] POWERS = {
    0.05, 0.15, 0.4, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 8192
  };

  @Override
  public String id() {
    return "inversion";
  }

  @Override
  public boolean accepts(Kernel kernel) {
    return kernel instanceof AffineDiffusion;
  }

  @Override
  public Distribution at(Kernel kernel, double[] state, double years, Market market) {
    AffineDiffusion diffusion = (AffineDiffusion) kernel;
    Checks.positive("The horizon in years", years);
    double carry =
        market.forward(years)
            * (diffusion.rateState().isPresent() ? market.discount(years) : 1)
            / market.spot();
    return new Law(
        diffusion,
        state.clone(),
        years,
        market.spot(),
        Math.log(carry),
        DiffusionTransforms.exact(diffusion, false, state),
        Factor.allOf(diffusion));
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Law(
      AffineDiffusion kernel,
      double[] state,
      double years,
      double spot,
      double growth,
      Transform transform,
      Optional<List<Factor>> separate)
      implements Distribution {

    @Override
    public double moment(double power) {
      double log = Exponents.logMoment(transform, Checks.finite("The power", power), years, state);
      double moment = Math.exp(log + power * (growth + Math.log(spot)));
      if (Double.isFinite(log) && !Double.isFinite(moment)) {
        throw new NumericalException(
            "Moment "
                + Text.number(power)
                + " is finite but too large for a double; take a spot of 1.");
      }
      return Double.isFinite(log) ? moment : Double.POSITIVE_INFINITY;
    }

    @Override
    public double density(double logReturn, Map<String, Double> factors) {
      double x = Checks.finite("The log return", logReturn) - growth;
      int[] indices = factors.keySet().stream().mapToInt(this::indexOf).toArray();
      double[] values =
          factors.values().stream()
              .mapToDouble(value -> Checks.finite("A factor's value", value))
              .toArray();
      double spacing = 2 * Math.PI / (Math.abs(x) + Math.max(edge(1), edge(-1)));
      List<UnaryOperator<Cx>> conditionals =
          IntStream.range(0, indices.length)
              .mapToObj(k -> logDensity(indices[k], values[k]))
              .toList();
      double sum = 0;
      double first = 0;
      for (int from = 0, count = FIRST_BLOCK;
          from < MAX_NODES && Double.isFinite(sum);
          from += count, count = Math.min(from, LARGEST_BLOCK)) {
        ComplexArray terms = logTerms(x, conditionals, from, count, spacing);
        first = from == 0 ? terms.re()[0] : first;
        if (first == Double.NEGATIVE_INFINITY) {
          return 0;
        }
        boolean negligible = terms.re()[count - 1] < first + LOG_NEGLIGIBLE;
        Lanes.BEST.exponentiate(terms, new double[count], count);
        sum += Matrices.sum(terms.re()) - (from == 0 ? terms.re()[0] / 2 : 0);
        if (negligible && Double.isFinite(sum)) {
          // Far in a tail, rounding can leave a sum just below zero.
          return Math.max(0, sum * spacing / Math.PI);
        }
      }
      throw new NumericalException(
          "The density cannot be resolved, as the return has next to no variance of its own; check"
              + " the parameters.");
    }

    private ComplexArray logTerms(
        double x, List<UnaryOperator<Cx>> conditionals, int from, int count, double spacing) {
      ComplexArray nodes = ComplexArray.zeros(count);
      Arrays.setAll(nodes.im(), j -> (from + j) * spacing);
      ComplexArray logs = Exponents.at(transform, nodes, years, state);
      for (int j = 0; j < count; j++) {
        logs.im()[j] -= nodes.im()[j] * x;
        for (UnaryOperator<Cx> conditional : conditionals) {
          Cx log = conditional.apply(new Cx(0, nodes.im()[j]));
          logs.re()[j] += log.re();
          logs.im()[j] += log.im();
        }
      }
      return logs;
    }

    /** How far out on one side the density is negligible, by Chernoff's bound. */
    private double edge(int sign) {
      double edge = 1000;
      ComplexArray powers =
          new ComplexArray(Matrices.scaled(sign, POWERS), new double[POWERS.length]);
      ComplexArray logs = Exponents.at(transform, powers, years, state);
      for (int k = 0; k < POWERS.length; k++) {
        double next = (logs.re()[k] - LOG_NEGLIGIBLE) / POWERS[k];
        if (!(next < edge)) {
          break;
        }
        edge = next;
      }
      return Math.max(edge, 1e-3);
    }

    private int indexOf(String name) {
      int index = kernel.stateNames().indexOf(name);
      if (index < 0 || separate.isEmpty()) {
        throw new InvalidInputException(
            index < 0
                ? "There is no factor '"
                    + name
                    + "'; this model has "
                    + Text.list(kernel.stateNames(), "and")
                    + "."
                : "Joint densities need factors that do not interact; ask for the log return's"
                    + " alone.");
      }
      if (separate.get().get(index).variance() == 0) {
        throw new NumericalException("Factor " + name + " has no noise, and so no density.");
      }
      return index;
    }

    /** A factor's log density at a value, as a function of the log return's frequency. */
    private UnaryOperator<Cx> logDensity(int index, double value) {
      Factor factor = separate.orElseThrow().get(index);
      if (factor.squareRoot()) {
        return phi ->
            value > 0
                ? logChiSquared(factor, state[index], value, phi)
                : new Cx(Double.NEGATIVE_INFINITY, 0);
      }
      GaussianPiece piece = GaussianPiece.of(factor, years);
      double logPeak = -0.5 * Math.log(2 * Math.PI * piece.finalVariance());
      return phi -> {
        Cx gap = piece.tiltedMean(phi, factor.forcing(phi, 0), state[index]).plus(-value);
        return gap.times(gap).times(-0.5 / piece.finalVariance()).plus(logPeak);
      };
    }

    /** A Poisson mixture of gamma densities, summed outward from its largest term. */
    private Cx logChiSquared(Factor factor, double today, double value, Cx phi) {
      SquareRootPiece piece = SquareRootPiece.of(factor, phi, 0, years);
      Cx onePlusZ = piece.z().plus(1);
      Cx scale = piece.decayed().times(factor.variance() / 2).over(onePlusZ);
      Cx mean =
          piece.d().times(-years).exp().times(today).over(onePlusZ.times(onePlusZ).times(scale));
      Cx ratio = new Cx(value, 0).over(scale);
      Cx w = mean.times(ratio);
      double shape = 2 * factor.m() / factor.variance();
      double peak =
          Math.max(
              shape == 0 ? 1 : 0,
              Math.floor((Math.sqrt(shape * shape + 4 * Math.sqrt(w.norm())) - shape) / 2));
      if (peak > 1e9) {
        throw new NumericalException(
            "A factor has so little noise that its density cannot be resolved.");
      }
      Cx sum = new Cx(1, 0);
      Cx term = sum;
      for (double n = peak + 1; term.norm() > 1e-34; n++) {
        term = term.times(w).times(1 / (n * (shape + n - 1)));
        sum = sum.plus(term);
      }
      term = new Cx(1, 0);
      for (double n = peak; n > 0 && term.norm() > 1e-34; n--) {
        term = term.over(w).times(n * (shape + n - 1));
        sum = sum.plus(term);
      }
      Cx logPeak =
          (peak == 0 ? Cx.ZERO : w.log().times(peak))
              .plus(-LogGamma.value(peak + 1) - LogGamma.value(shape + peak));
      return logPeak
          .plus(sum.log())
          .plus(ratio.log().times(shape))
          .minus(mean)
          .minus(ratio)
          .plus(-Math.log(value));
    }
  }
}
