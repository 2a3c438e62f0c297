package dev.affina.data;

import dev.affina.error.InvalidInputException;
import dev.affina.internal.Checks;
import dev.affina.internal.Text;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Futures prices, and optionally zero yields, on common dates. Immutable: each {@code with} method
 * returns a copy.
 */
public final class FuturesPanel implements Observations {

  private static final double DAYS_PER_YEAR = 365;

  private List<LocalDate> dates;
  private List<Column> contracts;
  private List<Column> yields = List.of();
  private OptionalDouble step = OptionalDouble.empty();
  private double rate;
  private Map<String, Double> priorMeans = Map.of();
  private double priorVariance = 1;
  private List<String> notes = List.of();

  /**
   * One contract or yield, with its value and its years to maturity on each date. NaN means
   * missing.
   */
  public static final class Column {

    private final String name;
    private final double[] values;
    private final double[] years;

    public Column(String name, double[] values, double[] years) {
      if (values.length != years.length || !name.matches("[\\p{L}\\p{N}_.-]+")) {
        throw new InvalidInputException(
            "A contract needs a maturity for each price, and a name of letters and digits; check '"
                + name
                + "'.");
      }
      this.name = name;
      this.values = values.clone();
      this.years = years.clone();
    }

    public String name() {
      return name;
    }

    public double value(int date) {
      return values[date];
    }

    public double years(int date) {
      return years[date];
    }

    public boolean isQuoted(int date) {
      return !Double.isNaN(values[date]);
    }

    private Column slice(int from, int to) {
      return new Column(
          name, Arrays.copyOfRange(values, from, to), Arrays.copyOfRange(years, from, to));
    }
  }

  private FuturesPanel(List<LocalDate> dates, List<Column> contracts) {
    this.dates = dates;
    this.contracts = List.copyOf(contracts);
  }

  /** Contracts on strictly ascending dates. */
  public static FuturesPanel of(List<LocalDate> dates, List<Column> contracts) {
    if (dates.isEmpty()
        || contracts.isEmpty()
        || contracts.stream().map(Column::name).distinct().count() < contracts.size()) {
      throw new InvalidInputException(
          "A futures panel needs a date and a contract, and no contract twice.");
    }
    contracts.forEach(
        contract -> Checks.ascending("futures prices", dates, contract.values.length));
    return new FuturesPanel(List.copyOf(dates), contracts);
  }

  /** Only the named contracts, in that order. */
  public FuturesPanel select(List<String> names) {
    List<Column> chosen = of(dates, names.stream().map(this::contract).toList()).contracts;
    return changed(copy -> copy.contracts = chosen);
  }

  /** The dates from one to another, both included. */
  public FuturesPanel between(LocalDate first, LocalDate last) {
    int from = (int) dates.stream().filter(first::isAfter).count();
    int to = (int) dates.stream().filter(date -> !date.isAfter(last)).count();
    if (from >= to) {
      throw new InvalidInputException(
          "None of the futures' dates ("
              + Text.span(size(), dates)
              + ") is in that range; widen it.");
    }
    return changed(
        copy -> {
          copy.dates = dates.subList(from, to);
          copy.contracts = contracts.stream().map(column -> column.slice(from, to)).toList();
          copy.yields = yields.stream().map(column -> column.slice(from, to)).toList();
        });
  }

  /** Replaces each contract's rolling maturity by a constant number of years. */
  public FuturesPanel withConstantMaturities(double... years) {
    if (years.length != contracts.size()) {
      throw new InvalidInputException(
          "There are "
              + Text.count(contracts.size(), "contract")
              + "; give one maturity for each, not "
              + years.length
              + ".");
    }
    return changed(
        copy ->
            copy.contracts =
                IntStream.range(0, years.length)
                    .mapToObj(
                        i ->
                            new Column(
                                contracts.get(i).name, contracts.get(i).values, constant(years[i])))
                    .toList());
  }

  /**
   * Adds the Treasury yields of one maturity. They are bond-equivalent, and are converted to
   * continuous ones.
   */
  public FuturesPanel withTreasuryYields(double years, Rates quoted) {
    double period =
        Math.min(Checks.between("A yield's maturity in years", years, 1 / DAYS_PER_YEAR, 100), 0.5);
    Set<LocalDate> known = Set.copyOf(quoted.dates());
    double[] values =
        dates.stream()
            .mapToDouble(
                date ->
                    known.contains(date)
                        ? Math.log1p(quoted.on(date) * period) / period
                        : Double.NaN)
            .toArray();
    Column added = new Column("R" + Text.number(12 * years, 3), values, constant(years));
    if (columns().stream().anyMatch(column -> column.name.equals(added.name))) {
      throw new InvalidInputException(
          "Two series of yields have a maturity of " + Text.number(years) + " years; keep one.");
    }
    return changed(copy -> copy.yields = Stream.concat(yields.stream(), Stream.of(added)).toList());
  }

  /**
   * Treats each price of zero or less as missing, and says so in a warning. Otherwise it is an
   * error.
   */
  public FuturesPanel withNonPositiveAsMissing() {
    long count =
        contracts.stream()
            .flatMapToDouble(column -> Arrays.stream(column.values))
            .filter(price -> price <= 0)
            .count();
    return count == 0
        ? this
        : changed(
            copy -> {
              copy.contracts =
                  contracts.stream()
                      .map(
                          column ->
                              new Column(
                                  column.name,
                                  Arrays.stream(column.values)
                                      .map(price -> price > 0 ? price : Double.NaN)
                                      .toArray(),
                                  column.years))
                      .toList();
              copy.notes =
                  List.of("Treated " + Text.count(count, "price") + " of zero or less as missing.");
            });
  }

  /** Sets the years between two dates. */
  public FuturesPanel withStep(double years) {
    return changed(
        copy -> copy.step = OptionalDouble.of(Checks.between("The step in years", years, 1e-6, 1)));
  }

  /** Sets the constant rate of a model that is given one. */
  public FuturesPanel withRate(double annualRate) {
    return changed(copy -> copy.rate = Checks.annualRate("The rate", annualRate));
  }

  /** Sets the prediction for the first date: the means of some states, and the variance of each. */
  public FuturesPanel withPrior(Map<String, Double> means, double variance) {
    means.forEach((name, mean) -> Checks.finite("The prior mean of " + name, mean));
    return changed(
        copy -> {
          copy.priorMeans = Map.copyOf(means);
          copy.priorVariance = Checks.between("The prior variance", variance, 0, 1e4);
        });
  }

  public List<Column> contracts() {
    return contracts;
  }

  public List<Column> yields() {
    return yields;
  }

  /** The contracts, then the yields. */
  public List<Column> columns() {
    return Stream.concat(contracts.stream(), yields.stream()).toList();
  }

  /** Unless it was set: 1/252 for daily data, and otherwise the median gap between dates. */
  public double step() {
    long days =
        IntStream.range(1, size())
            .mapToLong(t -> ChronoUnit.DAYS.between(dates.get(t - 1), dates.get(t)))
            .sorted()
            .skip((size() - 1) / 2)
            .findFirst()
            .orElse(1);
    return step.orElse(days <= 3 ? 1.0 / Returns.STEPS_PER_YEAR : days / DAYS_PER_YEAR);
  }

  public Map<String, Double> priorMeans() {
    return priorMeans;
  }

  public double priorVariance() {
    return priorVariance;
  }

  /** Throws unless every series has a quote, and every quote a logarithm and a maturity. */
  public void requireUsable() {
    for (Column column : columns()) {
      if (IntStream.range(0, size()).noneMatch(column::isQuoted)) {
        throw new InvalidInputException(
            column.name + " has no quote on these dates; leave it out.");
      }
    }
    for (Column contract : contracts) {
      for (int t = 0; t < size(); t++) {
        if (contract.values[t] <= 0 || Double.isInfinite(contract.values[t])) {
          throw new InvalidInputException(
              "Contract "
                  + contract.name
                  + " is "
                  + Text.number(contract.values[t])
                  + " on "
                  + dates.get(t)
                  + ", which has no logarithm; leave the contract out, or treat such prices as"
                  + " missing (--non-positive-as-missing).");
        }
        if (contract.isQuoted(t) && !(contract.years[t] >= 0 && contract.years[t] <= 100)) {
          throw new InvalidInputException(
              "Contract "
                  + contract.name
                  + " has no maturity between 0 and 100 years on "
                  + dates.get(t)
                  + "; give its days to maturity (--maturities) or a constant one"
                  + " (--maturity-months).");
        }
      }
    }
  }

  @Override
  public int size() {
    return dates.size();
  }

  @Override
  public List<LocalDate> dates() {
    return dates;
  }

  /** Of the first contract's log returns, per trading day. */
  @Override
  public double mean() {
    return Arrays.stream(changes()).average().orElse(0) / (step() * Returns.STEPS_PER_YEAR);
  }

  @Override
  public double variance() {
    return Arrays.stream(changes()).map(change -> change * change).average().orElse(0)
        / (step() * Returns.STEPS_PER_YEAR);
  }

  @Override
  public double rate() {
    return rate;
  }

  @Override
  public List<String> warnings() {
    long missing =
        columns().stream()
            .flatMapToDouble(column -> Arrays.stream(column.values))
            .filter(Double::isNaN)
            .count();
    return Stream.concat(
            notes.stream(),
            Stream.of("Left out " + Text.count(missing, "missing quote") + ".")
                .filter(note -> missing > 0))
        .toList();
  }

  private double[] changes() {
    double[] logs =
        Arrays.stream(contracts.get(0).values).filter(price -> price > 0).map(Math::log).toArray();
    return IntStream.range(1, logs.length).mapToDouble(t -> logs[t] - logs[t - 1]).toArray();
  }

  private double[] constant(double value) {
    return DoubleStream.generate(() -> value).limit(size()).toArray();
  }

  private Column contract(String name) {
    return contracts.stream()
        .filter(column -> column.name.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "There is no contract '"
                        + name
                        + "'; choose from "
                        + Text.list(contracts.stream().map(Column::name).toList(), "and")
                        + "."));
  }

  private FuturesPanel changed(Consumer<FuturesPanel> change) {
    FuturesPanel copy = new FuturesPanel(dates, contracts);
    copy.yields = yields;
    copy.step = step;
    copy.rate = rate;
    copy.priorMeans = priorMeans;
    copy.priorVariance = priorVariance;
    copy.notes = notes;
    change.accept(copy);
    return copy;
  }
}
