package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.InnovationProvider;
import dev.affina.recursion.Orders;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.apache.commons.rng.sampling.distribution.TSampler;

/** Student's t with {@code ν} degrees of freedom, scaled to unit variance. */
@AutoService(InnovationProvider.class)
public final class StudentT implements InnovationProvider {

  static final Parameter NU =
      Parameter.of("nu", Unit.NONE, 8, "degrees of freedom").atLeast(2.01).atMost(1000);

  @Override
  public String id() {
    return "t";
  }

  @Override
  public String description() {
    return "Student's t";
  }

  @Override
  public ParameterSpace parameters(Orders orders) {
    return ParameterSpace.of(NU);
  }

  @Override
  public Innovation law(Parameters p) {
    return Law.of(p.get("nu"));
  }

  /** The law at one {@code ν}, with the logarithm of its density at zero. */
  record Law(double nu, double logPeak) implements Innovation {

    private static final int BLOCK = 128;

    static Law of(double nu) {
      return new Law(nu, -Math.log(GammaRatio.delta(nu / 2, 0.5) * Math.sqrt(Math.PI * (nu - 2))));
    }

    @Override
    public double logDensity(double z) {
      return logPeak - (nu + 1) / 2 * Math.log(1 + z * z / (nu - 2));
    }

    /** One logarithm for each block of values, unless their product overflows. */
    @Override
    public double sumOfLogDensities(double[] z) {
      double scale = 1 / (nu - 2);
      double sum = 0;
      for (int from = 0; from < z.length; from += BLOCK) {
        int to = Math.min(z.length, from + BLOCK);
        double even = (to - from) % 2 == 0 ? 1 : 1 + scale * z[to - 1] * z[to - 1];
        double odd = 1;
        for (int t = from; t < to - 1; t += 2) {
          even *= 1 + scale * z[t] * z[t];
          odd *= 1 + scale * z[t + 1] * z[t + 1];
        }
        sum += Math.log(even * odd);
      }
      return sum == Double.POSITIVE_INFINITY
          ? Innovation.super.sumOfLogDensities(z)
          : z.length * logPeak - (nu + 1) / 2 * sum;
    }

    @Override
    public double slope(double z) {
      return -(nu + 1) * z / (nu - 2 + z * z);
    }

    @Override
    public DoubleSupplier sampler(RandomGenerator random) {
      TSampler sampler = TSampler.of(random::nextLong, nu);
      double scale = Math.sqrt((nu - 2) / nu);
      return () -> scale * sampler.sample();
    }

    @Override
    public double halfMoment(double power, boolean positive) {
      return power >= nu
          ? Double.POSITIVE_INFINITY
          : Math.pow(nu - 2, power / 2)
              * Gamma.value((power + 1) / 2)
              * GammaRatio.delta((nu - power) / 2, power / 2)
              / (2 * Math.sqrt(Math.PI));
    }
  }
}
