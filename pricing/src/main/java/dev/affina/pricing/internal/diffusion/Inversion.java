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
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.option.Market;
import dev.affina.pricing.internal.fourier.Exponents;
import dev.affina.pricing.internal.lanes.Lanes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private static final double[] POWERS = {
    0.05, 0.15, 0.4, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 2048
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
      double sum = 0;
      double first = 0;
      for (int from = 0; from < MAX_NODES; from += 2 * Lanes.BLOCK) {
        ComplexArray nodes = ComplexArray.zeros(2 * Lanes.BLOCK);
        int offset = from;
        Arrays.setAll(nodes.im(), j -> (offset + j) * spacing);
        ComplexArray logs = ComplexArray.zeros(nodes.length());
        Exponents.evaluate(
            transform.sweep(nodes).advanceTo(years, nodes.length()), state, logs, nodes.length());
        for (int j = 0; j < nodes.length(); j++) {
          Cx log = new Cx(logs.re()[j], logs.im()[j] - nodes.im()[j] * x);
          for (int k = 0; k < indices.length; k++) {
            log = log.plus(logDensity(indices[k], values[k], new Cx(0, nodes.im()[j])));
          }
          first = from + j == 0 ? log.re() : first;
          sum += (from + j == 0 ? 0.5 : 1) * log.exp().re();
          if (log.re() < first + LOG_NEGLIGIBLE || first == Double.NEGATIVE_INFINITY) {
            // Far in a tail, rounding can leave a sum just below zero.
            return first == Double.NEGATIVE_INFINITY ? 0 : Math.max(0, sum * spacing / Math.PI);
          }
        }
        if (!Double.isFinite(sum)) {
          break;
        }
      }
      throw new NumericalException(
          "The density cannot be resolved, as the return has next to no variance of its own; check"
              + " the parameters.");
    }

    /** How far out on one side the density is negligible, by Chernoff's bound. */
    private double edge(int sign) {
      double edge = 1000;
      for (double power : POWERS) {
        double next =
            (Exponents.logMoment(transform, sign * power, years, state) - LOG_NEGLIGIBLE) / power;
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

    private Cx logDensity(int index, double value, Cx phi) {
      Factor factor = separate.orElseThrow().get(index);
      if (factor.squareRoot()) {
        return value > 0
            ? logChiSquared(factor, state[index], value, phi)
            : new Cx(Double.NEGATIVE_INFINITY, 0);
      }
      GaussianPiece piece = GaussianPiece.of(factor, years);
      Cx gap = piece.tiltedMean(phi, factor.forcing(phi, 0), state[index]).plus(-value);
      return gap.times(gap)
          .times(-0.5 / piece.finalVariance())
          .plus(-0.5 * Math.log(2 * Math.PI * piece.finalVariance()));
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
