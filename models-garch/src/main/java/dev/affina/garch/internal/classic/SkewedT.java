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

/**
 * The skewed t of Hansen (1994): a t whose two halves are stretched by {@code 1 ∓ skew}, then moved
 * and scaled to mean 0 and variance 1.
 */
@AutoService(InnovationProvider.class)
public final class SkewedT implements InnovationProvider {

  @Override
  public String id() {
    return "skewed-t";
  }

  @Override
  public String description() {
    return "Hansen's (1994) skewed t";
  }

  @Override
  public ParameterSpace parameters(Orders orders) {
    return ParameterSpace.of(
        StudentT.NU,
        Parameter.of("skew", Unit.NONE, -0.1, "asymmetry; negative for a longer left tail")
            .atLeast(-0.99)
            .atMost(0.99));
  }

  @Override
  public Innovation law(Parameters p) {
    StudentT.Law t = StudentT.Law.of(p.get("nu"));
    double skew = p.get("skew");
    double shift = 4 * skew * t.halfMoment(1, true);
    double scale = Math.sqrt(1 + 3 * skew * skew - shift * shift);
    return new Law(t, skew, shift, scale, Math.log(scale));
  }

  @Override
  public Optional<Nesting> nests(Orders orders) {
    return Optional.of(Nesting.of("t", Map.of("skew", 0.0)));
  }

  private record Law(StudentT.Law t, double skew, double shift, double scale, double logScale)
      implements Innovation {

    @Override
    public double logDensity(double z) {
      double stretched = scale * z + shift;
      return logScale + t.logDensity(stretched / (1 + skew * Math.signum(stretched)));
    }

    @Override
    public double mode() {
      return -shift / scale;
    }

    @Override
    public double halfMoment(double power, boolean positive) {
      return power >= t.nu()
          ? Double.POSITIVE_INFINITY
          : Innovation.super.halfMoment(power, positive);
    }

    @Override
    public DoubleSupplier sampler(RandomGenerator random) {
      DoubleSupplier symmetric = t.sampler(random);
      return () ->
          (Math.abs(symmetric.getAsDouble())
                      * (random.nextDouble() < (1 + skew) / 2 ? 1 + skew : skew - 1)
                  - shift)
              / scale;
    }
  }
}
