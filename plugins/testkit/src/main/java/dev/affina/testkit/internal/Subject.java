package dev.affina.testkit.internal;

import static dev.affina.testkit.internal.Check.require;

import com.google.common.base.Suppliers;
import dev.affina.Affina;
import dev.affina.Model;
import dev.affina.ModelFamily;
import dev.affina.chain.Panel;
import dev.affina.data.Observations;
import dev.affina.diffusion.SpotDiffusion;
import dev.affina.engine.Filter;
import dev.affina.engine.Likelihood;
import dev.affina.engine.Pricer;
import dev.affina.error.InvalidInputException;
import dev.affina.fit.FitOptions;
import dev.affina.host.internal.Registry;
import dev.affina.internal.Text;
import dev.affina.kernel.AffineGarch;
import dev.affina.kernel.Kernel;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Parameter;
import dev.affina.model.Parameters;
import dev.affina.model.State;
import dev.affina.option.PricingOptions;
import dev.affina.option.Valuation;
import dev.affina.recursion.Recursion;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/** A model under test, at the values that it is checked at, with data simulated from them. */
public final class Subject {
  private static final Affina AFFINA = Affina.create();
  private static final Registry ENGINES = new Registry(List.of(), List.of());

  final Affina affina = AFFINA;
  final ModelProvider provider;
  final ModelFamily family;

  /** Data that set the scale of the parameters. */
  final Observations scale;

  final Model model;
  final Kernel kernel;
  final FitOptions fitOptions;

  /** The parameters that a fit or a calibration does not estimate. */
  final Map<String, Double> held;

  /** The model with those at their held values: the one that the data come from. */
  public final Model truth;

  private final Supplier<Observations> data = Suppliers.memoize(this::simulate);

  public Subject(
      String id,
      Map<String, String> settings,
      UnaryOperator<Parameters> values,
      Function<Parameters, FitOptions> options) {
    ModelFamily found = affina.model(id).withSettings(settings);
    scale = found.modelsFutures() ? Samples.ordinaryFutures() : Samples.ordinaryReturns();
    provider = ENGINES.findModel(id).orElseThrow().configured(settings).adaptedTo(scale);
    family = found.withSettings(provider.settings());
    // Every fit starts from the middle of the ranges, so the truth must lie elsewhere.
    Draw offCentre = DoubleStream.iterate(0.3, draw -> 1 - draw).iterator()::nextDouble;
    Parameters given;
    try {
      given = family.parameters().check(values.apply(clamped(provider.start(scale, offCentre))));
    } catch (InvalidInputException invalid) {
      throw new AssertionError(
          "Model "
              + id
              + " cannot be checked at one of its starting points: "
              + Text.clause(invalid.getMessage())
              + " Mend start(), or override parameters() in the test.",
          invalid);
    }
    kernel = provider.kernel(given);
    model = at(given);
    FitOptions asked = options.apply(given);
    // Where the return does not reveal each shock, the default filter is biased by design.
    boolean hidden =
        kernel instanceof AffineGarch garch
            && garch.shocks().stream().filter(AffineGarch.Loading::inReturn).count() > 1;
    fitOptions = hidden && asked.filter().isEmpty() ? asked.withFilter("moments") : asked;
    require(
        fitOptions.start().isEmpty(),
        "The fit must find its own start; drop withStart from fitOptions().");
    held = new HashMap<>(hasFilter() ? provider.heldInFit(scale) : provider.heldInCalibration());
    held.keySet().removeAll(fitOptions.lifted());
    held.putAll(fitOptions.fixed());
    Map<String, Double> estimable = given.toMap();
    estimable.putAll(held);
    truth = at(Parameters.of(estimable));
  }

  /** Whether the model is fitted to a series; if not, it is calibrated to options. */
  boolean hasFilter() {
    return family.capabilities().contains("filter");
  }

  boolean hasRiskNeutralForm() {
    return !(kernel instanceof Recursion recursion) || recursion.law().isNormal();
  }

  public Observations data() {
    return data.get();
  }

  Likelihood likelihood() {
    return Filter.choose(ENGINES, fitOptions.filter(), kernel, data()).likelihood(data());
  }

  /** What a kernel says of the data: each observation's log-likelihood, or each option's price. */
  double[] outputs(Kernel of) {
    if (!(data() instanceof Panel panel)) {
      return likelihood().contributions(of);
    }
    State state = State.of(of.stateNames(), of.stateInParameters().orElseThrow());

    PricingOptions finest = PricingOptions.defaults().withTolerance(1e-12);
    return Pricer.choose(ENGINES, of, finest)
        .price(
            new Pricer.Task(of, panel.quotes(), date -> state, finest, Optional.empty()), ENGINES)
        .stream()
        .mapToDouble(Valuation::price)
        .toArray();
  }

  /** Moves values onto their bounds, as a search does with a start. */
  Parameters clamped(Parameters values) {
    Map<String, Double> inside = values.toMap();
    inside.replaceAll(
        (name, value) -> {
          Parameter parameter = provider.parameters().parameter(name);
          return Math.max(parameter.lower(), Math.min(parameter.upper(), value));
        });
    return Parameters.of(inside);
  }

  /** The values with one moved by a fraction of its size, but not beyond its bounds. */
  Parameters moved(Parameters values, String name, double fraction) {
    double size = Math.abs(family.parameters().parameter(name).typical(data()));
    return clamped(values.with(name, values.get(name) + fraction * size));
  }

  private Model at(Parameters values) {
    return family.at(values).withState(Samples.state(provider.kernel(values)));
  }

  private Observations simulate() {
    Kernel source = provider.kernel(truth.parameters());
    if (source instanceof SpotDiffusion spot) {
      return Samples.futures(spot, Math.max(250, 12 * family.parameters().names().size()));
    }
    if (source instanceof AffineGarch garch) {
      return Samples.returns(garch, 2000);
    }
    return hasFilter() ? Samples.returns(truth, 2000) : Samples.options(truth);
  }
}
