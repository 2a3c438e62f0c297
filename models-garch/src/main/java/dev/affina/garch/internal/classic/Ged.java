package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.model.Nesting;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.InnovationProvider;
import dev.affina.recursion.Orders;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.GammaRatio;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * The generalised error law, whose density falls as {@code exp(−|z/s|^ν)}. It is normal at {@code ν
 * = 2}.
 */
@AutoService(InnovationProvider.class)
public final class Ged implements InnovationProvider {

  @Override
  public String id() {
    return "ged";
  }

  @Override
  public String description() {
    return "Generalised error";
  }

  @Override
  public ParameterSpace parameters(Orders orders) {
    return ParameterSpace.of(
        Parameter.of("nu", Unit.NONE, 1.5, "shape; below 2 for fat tails").atLeast(0.3).atMost(50));
  }

  @Override
  public Innovation law(Parameters p) {
    double nu = p.get("nu");
    double scale = Math.sqrt(GammaRatio.value(1 / nu, 3 / nu));
    return new Law(nu, scale, Math.log(nu / (2 * scale)) - LogGamma.value(1 / nu));
  }

  @Override
  public Optional<Nesting> nests(Orders orders) {
    return Optional.of(Nesting.of("normal", Map.of("nu", 2.0)));
  }

  private record Law(double nu, double scale, double logPeak) implements Innovation {

    @Override
    public double logDensity(double z) {
      return logPeak - Math.pow(Math.abs(z) / scale, nu);
    }

    @Override
    public DoubleSupplier sampler(RandomGenerator random) {
      ContinuousSampler gamma =
          AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, 1 / nu, 1);
      return () -> (random.nextBoolean() ? scale : -scale) * Math.pow(gamma.sample(), 1 / nu);
    }

    @Override
    public double halfMoment(double power, boolean positive) {
      return Math.pow(scale, power) * GammaRatio.value((power + 1) / nu, 1 / nu) / 2;
    }
  }
}
