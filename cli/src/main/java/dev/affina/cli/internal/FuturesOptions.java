package dev.affina.cli.internal;

import dev.affina.data.FuturesPanel;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.MarketData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which futures prices and yields to use. */
final class FuturesOptions {

  private static final Pattern STATED = Pattern.compile("(.+)=(\\d*\\.?\\d+)");
  private static final Pattern IN_NAME =
      Pattern.compile("(?i)(?<![\\d.])(\\d{1,2})(m|y)(?:o|r|onth|ear)?(?![a-z])");

  @Option(
      names = "--futures",
      order = 11,
      paramLabel = "FILE",
      description = "Futures prices, with a column or a row for each contract.")
  @Nullable Path file;

  @Option(
      names = "--maturities",
      order = 11,
      paramLabel = "FILE",
      description = "Their calendar days to maturity: date, days1, days2...")
  @Nullable Path maturities;

  @Option(
      names = "--maturity-months",
      order = 11,
      paramLabel = "M",
      split = ",",
      description = "Or a constant maturity for each contract used, then for each tested.")
  List<Double> months = new ArrayList<>();

  @Option(
      names = "--contracts",
      order = 11,
      paramLabel = "NAME",
      split = ",",
      description = "The contracts to use (default: all that are not tested).")
  List<String> contracts = new ArrayList<>();

  @Option(
      names = "--test-contracts",
      order = 11,
      paramLabel = "NAME",
      split = ",",
      description = "Contracts to hold out, and on which to report the errors.")
  List<String> tested = new ArrayList<>();

  @Option(
      names = "--yields",
      order = 11,
      paramLabel = "FILE[=YEARS]",
      description =
          "Treasury yields of one maturity, which a name such as treasury_3m.csv may give."
              + " Repeatable.")
  List<String> yields = new ArrayList<>();

  @Option(
      names = "--non-positive-as-missing",
      order = 11,
      description = "Treat a futures price of zero or less as missing.")
  boolean nonPositiveAsMissing;

  @Option(
      names = "--step",
      order = 11,
      paramLabel = "YEARS",
      description = "The time between two dates of futures (default: from the dates).")
  @Nullable Double step;

  @Option(
      names = "--prior",
      order = 11,
      paramLabel = "STATE=VALUE",
      description = "A state's predicted mean on the first date. Repeatable.")
  Map<String, Double> prior = new LinkedHashMap<>();

  @Option(
      names = "--prior-variance",
      order = 11,
      paramLabel = "V",
      description = "The variance of each such prediction (default: 1).")
  double priorVariance = 1;

  /** The contracts and yields to filter, and the contracts held out. */
  record Sample(FuturesPanel used, Optional<FuturesPanel> tested) {}

  boolean given() {
    return file != null
        || maturities != null
        || step != null
        || nonPositiveAsMissing
        || priorVariance != 1
        || !prior.isEmpty()
        || Stream.of(months, contracts, tested, yields).anyMatch(list -> !list.isEmpty());
  }

  /**
   * Reads the files.
   *
   * @param shared gives the dates and the rate
   * @param conflicting whether the command has options of its own that do not go with futures
   */
  Sample read(ReturnsOptions shared, boolean conflicting) {
    if (file == null) {
      throw new InvalidInputException(
          "The options for futures need a file of their prices; give --futures FILE.");
    }
    if (conflicting
        || shared.percent
        || Stream.of(shared.prices, shared.returns, shared.column, shared.symbol, shared.rates.file)
            .anyMatch(Objects::nonNull)) {
      throw new InvalidInputException(
          "Futures do not go with returns, options, --rates, --test-from or --target-variance; drop"
              + " those. A constant rate is --rate, and a series is --yields.");
    }
    FormatOptions format = shared.rates.format;
    FuturesPanel all =
        shared
            .told(
                maturities == null
                    ? MarketData.readFutures(file, format.of("futures"))
                    : MarketData.readFutures(
                        file, format.of("futures"), maturities, format.of("maturities")))
            .between(shared.first(), shared.last())
            .withRate(Objects.requireNonNullElse(shared.rates.constant, 0.0))
            .withPrior(prior, priorVariance);
    List<String> names =
        !contracts.isEmpty()
            ? contracts
            : all.contracts().stream()
                .map(FuturesPanel.Column::name)
                .filter(name -> tested.stream().noneMatch(name::equalsIgnoreCase))
                .toList();
    all = all.select(Stream.concat(names.stream(), tested.stream()).toList());
    all =
        months.isEmpty()
            ? all
            : all.withConstantMaturities(
                months.stream().mapToDouble(count -> count / 12).toArray());
    all = step == null ? all : all.withStep(step);
    all = nonPositiveAsMissing ? all.withNonPositiveAsMissing() : all;
    all.requireUsable();
    FuturesPanel used = all.select(names);
    for (String argument : yields) {
      Matcher stated = STATED.matcher(argument);
      Path path = Path.of(stated.matches() ? stated.group(1) : argument);
      double years = stated.matches() ? Double.parseDouble(stated.group(2)) : yearsIn(path);
      used =
          used.withTreasuryYields(
              years,
              shared.told(MarketData.readYields(path, years, shared.rates.options("yields"))));
    }
    return new Sample(used, tested.isEmpty() ? Optional.empty() : Optional.of(all.select(tested)));
  }

  private static double yearsIn(Path path) {
    List<Double> found =
        IN_NAME
            .matcher(String.valueOf(path.getFileName()))
            .results()
            .map(
                match ->
                    Double.parseDouble(match.group(1))
                        / (match.group(2).equalsIgnoreCase("m") ? 12 : 1))
            .distinct()
            .toList();
    if (found.size() != 1) {
      throw new InvalidInputException(
          "The name of "
              + path
              + " does not give one maturity; add it in years, as in --yields "
              + path
              + "=0.25.");
    }
    return found.get(0);
  }
}
