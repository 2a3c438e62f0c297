package dev.affina.host.internal;

import dev.affina.data.Observations;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import dev.affina.kernel.Kernel;
import dev.affina.model.Constraint;
import dev.affina.model.Draw;
import dev.affina.model.ModelProvider;
import dev.affina.model.Nesting;
import dev.affina.model.Parameter;
import dev.affina.model.ParameterSpace;
import dev.affina.model.Parameters;
import dev.affina.model.Unit;
import dev.affina.recursion.Innovation;
import dev.affina.recursion.InnovationProvider;
import dev.affina.recursion.Mean;
import dev.affina.recursion.MeanProvider;
import dev.affina.recursion.Orders;
import dev.affina.recursion.Recursion;
import dev.affina.recursion.Startup;
import dev.affina.recursion.VarianceProvider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A variance recursion, a mean and an innovation law as one model, chosen by its settings. */
final class ComposedModel implements ModelProvider {

  private static final String LAG = "ar";
  private static final int LONG_SERIES = 2500;

  private final Parts parts;
  private final Choice choice;
  private final ParameterSpace space;

  /** The installed means and laws. */
  record Parts(Map<String, MeanProvider> means, Map<String, InnovationProvider> laws) {}

  private record Choice(
      VarianceProvider variance,
      MeanProvider mean,
      InnovationProvider law,
      Orders orders,
      Startup startup) {}

  private ComposedModel(Parts parts, Choice choice) {
    this.parts = parts;
    this.choice = choice;
    Orders orders = choice.orders();
    ParameterSpace lags =
        ParameterSpace.of(
            IntStream.rangeClosed(1, orders.autoregressive())
                .mapToObj(
                    lag ->
                        Parameter.of(
                            LAG + lag,
                            Unit.NONE,
                            0.05,
                            "weight of the return " + Text.count(lag, "step") + " ago"))
                .toList());
    ParameterSpace all =
        choice
            .mean()
            .parameters(orders)
            .and(lags)
            .and(choice.variance().parameters(orders))
            .and(choice.law().parameters(orders));
    space =
        choice.variance().reverts()
            ? all.where(new Constraint("stationarity", "persistence < 1", this::roomToUnitRoot))
            : all;
  }

  /** The model with a constant mean and normal innovations. */
  static ComposedModel of(VarianceProvider variance, Parts parts) {
    return new ComposedModel(
        parts,
        new Choice(
            variance,
            named("mean", "constant", parts.means()),
            named("distribution", "normal", parts.laws()),
            variance.defaultOrders(),
            Startup.SAMPLE));
  }

  @Override
  public String id() {
    return choice.variance().id();
  }

  @Override
  public String description() {
    return choice.variance().description();
  }

  @Override
  public ParameterSpace parameters() {
    return space;
  }

  @Override
  public Kernel kernel(Parameters values) {
    Innovation law = choice.law().law(values);
    Mean mean =
        choice
            .mean()
            .mean(values)
            .withLags(Orders.lagged(values, LAG, choice.orders().autoregressive()));
    return new Recursion(
        mean, choice.variance().variance(values, choice.orders(), law), law, choice.startup());
  }

  @Override
  public Parameters start(Observations data, Draw draw) {
    Map<String, Double> values = new LinkedHashMap<>();
    space.names().forEach(name -> values.put(name, 0.0));
    Stream.of(choice.mean(), choice.variance(), choice.law())
        .forEach(part -> values.putAll(part.start(choice.orders(), data, draw).toMap()));
    return Parameters.of(values);
  }

  /** A short series often has a second maximum with little or no memory, and is cheap to search. */
  @Override
  public OptionalInt randomStarts(Observations data) {
    return OptionalInt.of(
        choice.variance().randomStarts(choice.orders()) + (data.size() < LONG_SERIES ? 5 : 0));
  }

  /** Each part's own special case, and one lag fewer down to the default orders. */
  @Override
  public List<Nesting> nests() {
    Orders orders = choice.orders();
    List<Nesting> nests = new ArrayList<>();
    choice
        .variance()
        .nests(orders)
        .ifPresent(
            nested -> nests.add(new Nesting(nested.model(), settings(), nested.embedding())));
    choice
        .mean()
        .nests(orders)
        .ifPresent(nested -> nests.add(variant("mean", nested.model(), nested.embedding())));
    choice
        .law()
        .nests(orders)
        .ifPresent(
            nested -> nests.add(variant("distribution", nested.model(), nested.embedding())));
    Nesting.Embedding padding =
        Nesting.of(
                id(), space.names().stream().collect(Collectors.toMap(name -> name, name -> 0.0)))
            .embedding();
    if (orders.news() > 1) {
      nests.add(variant("order", (orders.news() - 1) + "," + orders.memory(), padding));
    }
    if (orders.memory() > 1 && choice.variance().reverts()) {
      nests.add(variant("order", orders.news() + "," + (orders.memory() - 1), padding));
    }
    if (orders.autoregressive() > 0) {
      nests.add(variant(LAG, Integer.toString(orders.autoregressive() - 1), padding));
    }
    return nests;
  }

  @Override
  public Optional<String> varianceIntercept() {
    return choice.variance().varianceIntercept();
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("order", choice.orders().news() + "," + choice.orders().memory());
    settings.put("mean", choice.mean().id());
    settings.put(LAG, Integer.toString(choice.orders().autoregressive()));
    settings.put("distribution", choice.law().id());
    settings.put("startup", Text.id(choice.startup()));
    return settings;
  }

  @Override
  public ModelProvider configured(Map<String, String> changes) {
    Map<String, String> all = settings();
    changes.keySet().forEach(name -> named("setting", name, all));
    all.putAll(changes);
    int[] order =
        numbers(
            "order",
            all.getOrDefault("order", ""),
            "\\d{1,4},\\d{1,4}",
            "two whole numbers, the lags of news and of variance, such as 1,1");
    int[] lags = numbers(LAG, all.getOrDefault(LAG, ""), "\\d{1,4}", "a whole number");
    Map<String, Startup> startups = new LinkedHashMap<>();
    EnumSet.allOf(Startup.class).forEach(startup -> startups.put(Text.id(startup), startup));
    Startup startup = named("startup", all.get("startup"), startups);
    if (startup == Startup.LONG_RUN && !choice.variance().reverts()) {
      throw new InvalidInputException(
          "Model " + id() + " has no long-run mean to start from; choose another startup.");
    }
    return new ComposedModel(
        parts,
        new Choice(
            choice.variance(),
            named("mean", all.get("mean"), parts.means()),
            named("distribution", all.get("distribution"), parts.laws()),
            new Orders(order[0], order[1], lags[0]),
            startup));
  }

  private double roomToUnitRoot(Parameters values) {
    double persistence =
        choice.variance().variance(values, choice.orders(), choice.law().law(values)).persistence();
    return 1 - 1e-7 - Math.abs(persistence);
  }

  private Nesting variant(String setting, String value, Nesting.Embedding embedding) {
    Map<String, String> settings = settings();
    settings.put(setting, value);
    return new Nesting(id(), settings, embedding);
  }

  private static int[] numbers(String setting, String text, String pattern, String expected) {
    if (!text.matches(pattern)) {
      throw new InvalidInputException(
          "The setting " + setting + " is '" + text + "', but it must be " + expected + ".");
    }
    return Arrays.stream(text.split(",", -1)).mapToInt(Integer::parseInt).toArray();
  }

  private static <T> T named(String kind, @Nullable String id, Map<String, T> known) {
    T found = known.get(id);
    if (found == null) {
      throw new InvalidInputException(
          "There is no " + kind + " '" + id + "'; choose " + Text.list(known.keySet(), "or") + ".");
    }
    return found;
  }
}
