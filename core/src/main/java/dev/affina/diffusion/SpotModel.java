package dev.affina.diffusion;

import static java.util.Objects.requireNonNull;

import dev.affina.data.FuturesPanel;
import dev.affina.data.Observations;
import dev.affina.error.InvalidInputException;
import dev.affina.kernel.Kernel;
import dev.affina.model.Condition;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The base of a model of futures prices. A subclass declares its dynamics; this adds an error
 * variance for each observed series, and the settings {@code series} and {@code transition}.
 */
public abstract class SpotModel implements ModelProvider {

  private static final String SERIES = "series";
  private static final String TRANSITION = "transition";
  private static final String ERROR = "errorVariance";

  private final String id;
  private final String description;
  private final ParameterSpace own;
  private final List<String> series;
  private final boolean euler;

  /** Parameters that only the physical drift uses should be {@link Parameter#optional}. */
  protected SpotModel(String id, String description, ParameterSpace own) {
    this(id, description, own, List.of(), false);
  }

  private SpotModel(
      String id, String description, ParameterSpace own, List<String> series, boolean euler) {
    this.id = id;
    this.description = description;
    this.own = own;
    this.series = series;
    this.euler = euler;
  }

  /** The equations at the given values. An optional parameter that was left out is NaN. */
  protected abstract SpotSde dynamics(Parameters values);

  /** A start for the subclass's own parameters. */
  protected Parameters ownStart(Observations data, Draw draw) {
    Map<String, Double> values = own.typical(data).toMap();
    values.replaceAll(
        (name, typical) ->
            Math.min(own.parameter(name).upper(), typical * draw.logBetween(0.6, 1.6)));
    return Parameters.of(values);
  }

  /** Smaller models to start from. An embedding need only map the subclass's own parameters. */
  protected List<Nesting> smallerModels() {
    return List.of();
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
  public final ParameterSpace parameters() {
    return own.and(
        ParameterSpace.of(
            series.stream()
                .map(
                    name ->
                        Parameter.of(
                                ERROR + name, Unit.NONE, 1e-7, "variance of the error in " + name)
                            .atLeast(0)
                            .optional())
                .toList()));
  }

  @Override
  public final Kernel kernel(Parameters given) {
    Parameters values = given;
    if (given.names().size() < own.names().size() + series.size()) {
      for (String name : parameters().names()) {
        values = values.names().contains(name) ? values : values.with(name, Double.NaN);
      }
    }
    Map<String, Double> errors = new HashMap<>();
    for (String name : series) {
      errors.put(name, values.get(ERROR + name));
    }
    return new SpotDiffusion(dynamics(values), errors, euler);
  }

  @Override
  public final Parameters start(Observations data, Draw draw) {
    Map<String, Double> values = ownStart(data, draw).toMap();
    series.forEach(name -> values.put(ERROR + name, Math.pow(draw.logBetween(0.001, 0.03), 2)));
    return Parameters.of(values);
  }

  @Override
  public final List<Nesting> nests() {
    return smallerModels().stream()
        .map(
            smaller ->
                new Nesting(
                    smaller.model(),
                    settings(),
                    (nested, start) -> {
                      Map<String, Double> values = smaller.embedding().embed(nested, start).toMap();
                      // A series that the smaller model fits exactly need not be the one that this
                      // model does.
                      series.forEach(
                          name ->
                              values.put(
                                  ERROR + name,
                                  nested.get(ERROR + name) + 1e-3 * start.get(ERROR + name)));
                      return Parameters.of(values);
                    }))
        .toList();
  }

  @Override
  public final Map<String, String> settings() {
    return new TreeMap<>(
        Map.of(SERIES, String.join(",", series), TRANSITION, euler ? "euler" : "exact"));
  }

  @Override
  public final ModelProvider configured(Map<String, String> changes) {
    Map<String, String> all = settings();
    all.putAll(changes);
    String transition = requireNonNull(all.get(TRANSITION));
    if (all.size() > 2 || !List.of("exact", "euler").contains(transition)) {
      throw new InvalidInputException(
          "Model "
              + id
              + " has two settings: series, a list of names, and transition, which is exact or"
              + " euler.");
    }
    List<String> names =
        Arrays.stream(requireNonNull(all.get(SERIES)).split(",", -1))
            .filter(name -> !name.isEmpty())
            .toList();
    return new Configured(this, names, transition.equals("euler"));
  }

  @Override
  public final ModelProvider adaptedTo(Observations data) {
    if (!(data instanceof FuturesPanel panel)) {
      throw new InvalidInputException(
          "Model " + id + " is fitted to a panel of futures prices; give one (--futures).");
    }
    panel.requireUsable();
    if (!panel.yields().isEmpty() && dynamics(own.typical(data)).rate.isEmpty()) {
      throw new InvalidInputException(
          "Model "
              + id
              + " has no random rate with which to explain yields; drop them, or choose a model"
              + " that has.");
    }
    return configured(
        Map.of(
            SERIES,
            panel.columns().stream()
                .map(FuturesPanel.Column::name)
                .collect(Collectors.joining(","))));
  }

  /** The name of the parameter that is a series' error variance. */
  public static String errorVarianceName(String series) {
    return ERROR + series;
  }

  /** The same declarations with other settings, which spares subclasses a copy constructor. */
  private static final class Configured extends SpotModel {

    private final SpotModel base;

    Configured(SpotModel base, List<String> series, boolean euler) {
      super(base.id, base.description, base.own, series, euler);
      this.base = base;
    }

    @Override
    protected SpotSde dynamics(Parameters values) {
      return base.dynamics(values);
    }

    @Override
    protected Parameters ownStart(Observations data, Draw draw) {
      return base.ownStart(data, draw);
    }

    @Override
    protected List<Nesting> smallerModels() {
      return base.smallerModels();
    }

    @Override
    public Map<String, Double> heldInFit(Observations data) {
      return base.heldInFit(data);
    }

    @Override
    public OptionalInt randomStarts(Observations data) {
      return base.randomStarts(data);
    }

    @Override
    public Parameters canonical(Parameters values) {
      return base.canonical(values);
    }

    @Override
    public List<Condition> conditions(Parameters values) {
      return base.conditions(values);
    }

    @Override
    public Optional<String> caveat() {
      return base.caveat();
    }
  }
}
