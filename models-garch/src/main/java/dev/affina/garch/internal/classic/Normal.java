package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.InnovationProvider;
import dev.affina.recursion.Orders;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Gamma;

/** The standard normal law. */
@AutoService(InnovationProvider.class)
public final class Normal implements InnovationProvider, Innovation {

  private static final double LOG_NORMALISER = -0.5 * Math.log(2 * Math.PI);

  @Override
  public String id() {
    return "normal";
  }

  @Override
  public String description() {
    return "Normal";
  }

  @Override
  public ParameterSpace parameters(Orders orders) {
    return ParameterSpace.of();
  }

  @Override
  public Innovation law(Parameters p) {
    return this;
  }

  @Override
  public double logDensity(double z) {
    return LOG_NORMALISER - 0.5 * z * z;
  }

  @Override
  public double slope(double z) {
    return -z;
  }

  @Override
  public DoubleSupplier sampler(RandomGenerator random) {
    return random::nextGaussian;
  }

  @Override
  public boolean isNormal() {
    return true;
  }

  @Override
  public double halfMoment(double power, boolean positive) {
    return Math.pow(2, power / 2 - 1) * Gamma.value((power + 1) / 2) / Math.sqrt(Math.PI);
  }
}
