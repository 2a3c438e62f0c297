package dev.affina.cli.internal;

import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.MarketData;
import dev.affina.internal.Text;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.OptionType;
import dev.affina.option.Quote;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to price: a file, or strikes on the command line. */
final class ContractOptions {

  @Option(
      names = "--options",
      order = 30,
      paramLabel = "FILE",
      description = "CSV with one option in each row.")
  @Nullable Path file;

  @Option(
      names = "--spot",
      order = 31,
      paramLabel = "S",
      description = "The price of the underlying.")
  @Nullable Double spot;

  @Option(
      names = "--dividend",
      order = 32,
      paramLabel = "Q",
      description = "The dividend yield as an annual, continuous decimal (default: 0).")
  @Nullable Double dividend;

  @Option(
      names = "--strike",
      order = 33,
      paramLabel = "K",
      split = ",",
      description = "One or more strikes.")
  List<Double> strikes = new ArrayList<>();

  @Option(names = "--steps", order = 34, paramLabel = "N", description = "Trading days to expiry.")
  @Nullable Integer steps;

  @Option(names = "--years", order = 35, paramLabel = "T", description = "Years to expiry.")
  @Nullable Double years;

  @Option(
      names = "--type",
      order = 36,
      paramLabel = "call|put",
      description = "The type (default: call).")
  @Nullable OptionType type;

  List<Quote> quotes(@Nullable Double rate, Consumer<String> warnings) {
    if (file == null) {
      return listed(rate == null ? 0 : rate, warnings);
    }
    if (!strikes.isEmpty() || steps != null || years != null || type != null) {
      throw new InvalidInputException(
          "The file of --options gives each strike, type and maturity; drop --strike, --type,"
              + " --steps and --years.");
    }
    Map<String, Double> defaults = new HashMap<>();
    Optional.ofNullable(spot).ifPresent(value -> defaults.put("spot", value));
    Optional.ofNullable(rate).ifPresent(value -> defaults.put("rate", value));
    Optional.ofNullable(dividend).ifPresent(value -> defaults.put("dividend", value));
    return MarketData.options(file, defaults);
  }

  private List<Quote> listed(double rate, Consumer<String> warnings) {
    if (spot == null || strikes.isEmpty()) {
      throw new InvalidInputException(
          "Say what to price: --options FILE, or --spot and --strike with --steps or --years.");
    }
    Maturity maturity = maturity(warnings);
    Market market = Market.of(spot, rate, dividend == null ? 0 : dividend);
    OptionType kind = type == null ? OptionType.CALL : type;
    return strikes.stream()
        .map(strike -> Quote.of(new European(kind, strike, maturity), market))
        .toList();
  }

  private Maturity maturity(Consumer<String> warnings) {
    if (steps != null) {
      return years == null ? Maturity.ofSteps(steps) : new Maturity(steps, years);
    }
    if (years == null) {
      throw new InvalidInputException("Give the maturity as --steps N or --years T.");
    }
    Maturity maturity = Maturity.ofYears(years);
    if (Math.abs(maturity.steps() - years * Returns.STEPS_PER_YEAR) > 1e-3) {
      warnings.accept(
          "This model moves in whole trading days, so "
              + Text.number(years)
              + " years is taken as "
              + Text.count(maturity.steps(), "step")
              + ".");
    }
    return maturity;
  }
}
