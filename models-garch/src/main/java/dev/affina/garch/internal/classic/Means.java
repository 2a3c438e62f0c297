package dev.affina.garch.internal.classic;

import com.google.auto.service.AutoService;
import dev.affina.data.Observations;
import dev.affina.model.Draw;
import dev.affina.model.Nesting;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import dev.affina.recursion.Mean;
import dev.affina.recursion.MeanProvider;
import dev.affina.recursion.Orders;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The means, including the three of Qian and Xu (2023). Autoregressive lags can be added to each.
 */
public final class Means {

  private static final Parameter MU =
      Parameter.of("mu", Unit.VOLATILITY, 0.03, "intercept of the mean");

  private Means() {}

  /** A mean with an id and a description. */
  abstract static class Named implements MeanProvider {

    private final String id;
    private final String description;

    Named(String id, String description) {
      this.id = id;
      this.description = description;
    }

    @Override
    public final String id() {
      return id;
    }

    @Override
    public final String description() {
      return description;
    }

    @Override
    public ParameterSpace parameters(Orders orders) {
      return ParameterSpace.of(MU);
    }

    @Override
    public final Parameters start(Orders orders, Observations data, Draw draw) {
      List<String> names = parameters(orders).names();
      return Parameters.of(
          names,
          names.stream().mapToDouble(name -> name.equals(MU.name()) ? data.mean() : 0).toArray());
    }
  }

  /** {@code μ + c·shape(h)}. */
  abstract static class WithPremium extends Named {

    private final Unit unit;
    private final DoubleUnaryOperator shape;

    WithPremium(String id, String description, Unit unit, DoubleUnaryOperator shape) {
      super(id, description);
      this.unit = unit;
      this.shape = shape;
    }

    @Override
    public final ParameterSpace parameters(Orders orders) {
      return ParameterSpace.of(
          MU.searchedAs((p, data) -> p.get("c") * shape.applyAsDouble(data.variance())),
          Parameter.of("c", unit, 0.03, "risk premium"));
    }

    @Override
    public final Mean mean(Parameters p) {
      double c = p.get("c");
      return Mean.constant(p.get("mu")).withPremium(h -> c * shape.applyAsDouble(h));
    }

    @Override
    public final Optional<Nesting> nests(Orders orders) {
      return Optional.of(Nesting.of("constant", Map.of("c", 0.0)));
    }
  }

  /** No mean. */
  @AutoService(MeanProvider.class)
  public static final class Zero extends Named {
    public Zero() {
      super("zero", "0");
    }

    @Override
    public ParameterSpace parameters(Orders orders) {
      return ParameterSpace.of();
    }

    @Override
    public Mean mean(Parameters p) {
      return Mean.constant(0);
    }
  }

  /** The default. */
  @AutoService(MeanProvider.class)
  public static final class Constant extends Named {
    public Constant() {
      super("constant", "mu");
    }

    @Override
    public Mean mean(Parameters p) {
      return Mean.constant(p.get("mu"));
    }
  }

  /**
   * The paper's Model 1, in which the price grows at the rate {@code μ}. It needs decimal returns.
   */
  @AutoService(MeanProvider.class)
  public static final class Lognormal extends Named {
    public Lognormal() {
      super("lognormal", "mu - h/2");
    }

    @Override
    public Mean mean(Parameters p) {
      return Mean.constant(p.get("mu")).withPremium(h -> -h / 2);
    }
  }

  /** The paper's Model 2 and, with lags, its Model 3. */
  @AutoService(MeanProvider.class)
  public static final class InVariance extends WithPremium {
    public InVariance() {
      super("variance", "mu + c h", Unit.PER_VOLATILITY, h -> h);
    }
  }

  /** A premium in proportion to the volatility. */
  @AutoService(MeanProvider.class)
  public static final class InVolatility extends WithPremium {
    public InVolatility() {
      super("volatility", "mu + c sqrt(h)", Unit.NONE, Math::sqrt);
    }
  }

  /** A premium in the logarithm of the variance. */
  @AutoService(MeanProvider.class)
  public static final class InLogVariance extends WithPremium {
    public InLogVariance() {
      super("log-variance", "mu + c ln(h)", Unit.VOLATILITY, Math::log);
    }
  }
}
