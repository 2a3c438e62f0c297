package dev.affina.testkit;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.kernel.CharacteristicFunction;
import dev.affina.kernel.Equations;
import dev.affina.kernel.Kernel;
import dev.affina.kernel.Term;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.InnovationProvider;
import dev.affina.recursion.News;
import dev.affina.recursion.Orders;
import dev.affina.recursion.Variance;
import dev.affina.recursion.VarianceProvider;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.complex.Complex;

/** Models with one deliberate fault each. They are registered as any plugin's are. */
public final class Broken {
  private Broken() {}

  /** A sound affine GARCH, for subclasses to spoil. */
  abstract static class Sound implements ModelProvider {
    @Override
    public String id() {
      return "broken-" + getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    @Override
    public String description() {
      return "A model with a fault";
    }

    @Override
    public ParameterSpace parameters() {
      return ParameterSpace.of(
          Parameter.of("alpha", Unit.VARIANCE, 0.1, "reaction").atLeast(0),
          Parameter.of("beta", Unit.NONE, 0.5, "memory").atLeast(0),
          Parameter.of("gamma", Unit.PER_VOLATILITY, 1, "asymmetry"));
    }

    @Override
    public Kernel kernel(Parameters p) {
      return garch(p, 0);
    }

    static Kernel garch(Parameters p, double omega) {
      Equations model = new Equations();
      Term h = model.state("h");
      model.next(
          h,
          Term.constant(omega)
              .plus(p.get("beta"), h)
              .plus(p.get("alpha"), model.returnShock(h).news(p.get("gamma"))));
      return model.kernel(0);
    }
  }

  /** Black and Scholes's transform, with something added. */
  abstract static class Transformed extends Sound {
    abstract Complex fault(Complex phi, double years);

    @Override
    public Kernel kernel(Parameters p) {
      return CharacteristicFunction.of(
              (phi, years) ->
                  phi.multiply(phi.subtract(1)).multiply(0.02 * years).add(fault(phi, years)))
          .withMoments();
    }
  }

  /** Takes the root of something that is negative at a bound. */
  @AutoService(ModelProvider.class)
  public static final class Bound extends Sound {
    @Override
    public Kernel kernel(Parameters p) {
      return garch(p.with("beta", Math.sqrt(p.get("beta") - 0.1)), 0);
    }
  }

  /** Never starts where it is stationary. */
  @AutoService(ModelProvider.class)
  public static final class Starts extends Sound {
    @Override
    public Parameters start(Observations data, Draw draw) {
      return parameters().typical(data).with("beta", draw.next() == 0.3 ? 0.5 : 1.5);
    }
  }

  /** Has an intercept that lets the variance turn negative. */
  @AutoService(ModelProvider.class)
  public static final class Negative extends Sound {
    @Override
    public Kernel kernel(Parameters p) {
      return garch(p, -0.5 * p.get("alpha"));
    }
  }

  /** Forgets a parameter. */
  @AutoService(ModelProvider.class)
  public static final class Unused extends Sound {
    @Override
    public Kernel kernel(Parameters p) {
      return garch(p.with("gamma", 100), 0);
    }
  }

  /** Rounds a parameter. */
  @AutoService(ModelProvider.class)
  public static final class Rounded extends Sound {
    @Override
    public Kernel kernel(Parameters p) {
      return garch(p.with("beta", Math.rint(p.get("beta") * 1e6) / 1e6), 0);
    }
  }

  /** Has many maxima in a parameter, and always starts near a poor one. */
  @AutoService(ModelProvider.class)
  public static final class Trapped extends Sound {
    @Override
    public Kernel kernel(Parameters p) {
      double x = p.get("gamma") / 100;
      return garch(p.with("gamma", 200 * Math.exp(-x * x / 50) * Math.cos(x)), 0);
    }

    @Override
    public Parameters start(Observations data, Draw draw) {
      return parameters().typical(data).with("gamma", draw.next() == 0.3 ? 30 : 2500);
    }
  }

  /** Forgets a setting on being configured. */
  @AutoService(ModelProvider.class)
  public static final class Forgetful extends Sound {
    private final int generation;

    public Forgetful() {
      this(0);
    }

    private Forgetful(int generation) {
      this.generation = generation;
    }

    @Override
    public Map<String, String> settings() {
      return Map.of("generation", Integer.toString(generation));
    }

    @Override
    public ModelProvider configured(Map<String, String> changes) {
      return changes.isEmpty()
          ? this
          : new Forgetful(Integer.parseInt(changes.get("generation")) + 1);
    }
  }

  /** Keeps a value in a field, where the next kernel overwrites it. */
  @AutoService(ModelProvider.class)
  public static final class Shared extends Sound {
    private double variance;

    @Override
    public Kernel kernel(Parameters p) {
      variance = p.get("beta") / 10;
      return CharacteristicFunction.of(
          (phi, years) -> phi.multiply(phi.subtract(1)).multiply(variance * years / 2));
    }
  }

  /** Has jumps without the drift that makes up for them. */
  @AutoService(ModelProvider.class)
  public static final class Drift extends Transformed {
    @Override
    Complex fault(Complex phi, double years) {
      return phi.multiply(-0.1).exp().subtract(1).multiply(years);
    }
  }

  /** Has jumps of negative intensity. */
  @AutoService(ModelProvider.class)
  public static final class Density extends Transformed {
    @Override
    Complex fault(Complex phi, double years) {
      return phi.multiply(-0.2)
          .exp()
          .subtract(1)
          .subtract(phi.multiply(Math.expm1(-0.2)))
          .multiply(-0.05 * years);
    }
  }

  /** Takes the logarithm of a product that winds around zero. */
  @AutoService(ModelProvider.class)
  public static final class Branch extends Transformed {
    @Override
    Complex fault(Complex phi, double years) {
      Complex factor = phi.multiply(0.2).add(1);
      return factor
          .multiply(factor)
          .multiply(factor)
          .log()
          .subtract(phi.multiply(3 * Math.log(1.2)))
          .multiply(-0.3 * years);
    }
  }

  /** Promises moments, but goes on past a pole. */
  @AutoService(ModelProvider.class)
  public static final class Pole extends Transformed {
    @Override
    Complex fault(Complex phi, double years) {
      return phi.divide(phi.subtractFrom(10)).subtract(phi.divide(9)).multiply(0.002 * years);
    }
  }

  /** Takes the mean of an absolute residual for the volatility. */
  @AutoService(VarianceProvider.class)
  public static final class Uncentred implements VarianceProvider {
    @Override
    public String id() {
      return "broken-uncentred";
    }

    @Override
    public String description() {
      return "A recursion with a fault";
    }

    @Override
    public ParameterSpace parameters(Orders orders) {
      return ParameterSpace.of(Parameter.of("alpha", Unit.NONE, 0.1, "news"));
    }

    @Override
    public Variance variance(Parameters p, Orders orders, Innovation law) {
      return Variance.ofPower(
          1,
          1e-3,
          new double[] {0.8},
          List.of(News.ofResidual(Math::abs, p.get("alpha")).withMean(0, 1)));
    }
  }

  /** A normal density with the wrong slope, and a sampler of another law. */
  @AutoService(InnovationProvider.class)
  public static final class Law implements InnovationProvider, Innovation {
    @Override
    public String id() {
      return "broken-law";
    }

    @Override
    public String description() {
      return "A law with two faults";
    }

    @Override
    public ParameterSpace parameters(Orders orders) {
      return ParameterSpace.of();
    }

    @Override
    public Innovation law(Parameters values) {
      return this;
    }

    @Override
    public double logDensity(double z) {
      return -(z * z + Math.log(2 * Math.PI)) / 2;
    }

    @Override
    public double slope(double z) {
      return -2 * z;
    }

    @Override
    public DoubleSupplier sampler(RandomGenerator random) {
      return () -> Math.sqrt(12) * (random.nextDouble() - 0.5);
    }
  }
}
