package dev.affina.cli.internal;

import dev.affina.Model;
import dev.affina.chain.Chain;
import dev.affina.chain.Listing;
import dev.affina.chain.Listing.Field;
import dev.affina.data.Returns;
import dev.affina.error.InvalidInputException;
import dev.affina.internal.Text;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.OptionType;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what to price: a file, or strikes on the command line. */
final class ContractOptions {

  @Mixin ChainOptions chain = new ChainOptions();

  @Option(
      names = "--strike",
      order = 34,
      paramLabel = "K",
      split = ",",
      description = "One or more strikes.")
  List<Double> strikes = new ArrayList<>();

  @Option(names = "--steps", order = 35, paramLabel = "N", description = "Trading days to expiry.")
  @Nullable Integer steps;

  @Option(names = "--years", order = 36, paramLabel = "T", description = "Years to expiry.")
  @Nullable Double years;

  @Option(
      names = "--type",
      order = 37,
      paramLabel = "call|put",
      description = "The type (default: call).")
  @Nullable OptionType type;

  @Option(names = "--future", order = 37, description = "The spot given is a futures price.")
  boolean future;

  @Option(
      names = "--futures-lag",
      order = 37,
      paramLabel = "YEARS",
      description =
          "For a model of futures: the time from the option's expiry to the future's (default: 0).")
  double futuresLag;

  /**
   * Under a model of futures the spot is the futures price, and the model's own unless it is given.
   */
  void completeFor(Model model, RateOptions rates, Consumer<String> warnings) {
    if (!model.family().modelsFutures()) {
      if (futuresLag != 0) {
        throw new InvalidInputException("Only a model of futures takes --futures-lag; drop it.");
      }
      return;
    }
    if (model.family().hasOwnRate() && rates.constant != null) {
      warnings.accept("This model discounts at its own rate, so --rate has no effect.");
    }
    if (chain.file == null) {
      future = true;
      if (chain.spot == null) {
        double delivery = maturity(steps, years, ignored -> {}).years() + futuresLag;
        chain.spot =
            model.curve(List.of(Maturity.ofYears(delivery)), Market.of(1, 0)).get(0).futures();
        warnings.accept(
            "No futures price is given (--spot), so the model's own, "
                + Text.number(chain.spot, 6)
                + ", is used.");
      }
    }
  }

  Chain read(RateOptions rates, Consumer<String> warnings) {
    if (chain.file == null) {
      return listed(rates, warnings);
    }
    if (future) {
      throw new InvalidInputException(
          "In a file, give a futures price as both underlying and forward; drop --future.");
    }
    if (!strikes.isEmpty() || steps != null || years != null || type != null) {
      throw new InvalidInputException(
          "The file of --options gives each strike, type and maturity; drop --strike, --type,"
              + " --steps and --years.");
    }
    return chain.read(rates);
  }

  private Chain listed(RateOptions rates, Consumer<String> warnings) {
    if (chain.spot == null || strikes.isEmpty()) {
      throw new InvalidInputException(
          "Say what to price: --options FILE, or --spot and --strike with --steps or --years.");
    }
    if (rates.file != null) {
      throw new InvalidInputException(
          "Strikes on the command line have no date at which to read --rates; give --rate.");
    }
    Maturity maturity = maturity(steps, years, warnings);
    if (future && chain.dividend != null) {
      throw new InvalidInputException("A future pays no dividend; drop --dividend.");
    }
    double rate = rates.constant == null ? 0 : rates.constant;
    Map<Field, Double> fields =
        new EnumMap<>(
            Map.of(
                Field.STEPS,
                (double) maturity.steps(),
                Field.YEARS,
                maturity.years(),
                Field.RATE,
                rate));
    if (future) {
      fields.put(Field.FORWARD, chain.spot);
    }
    return chain.complete(
        Chain.of(
            strikes.stream()
                .map(strike -> Listing.of(type == null ? OptionType.CALL : type, strike, fields))
                .toList()),
        rates);
  }

  static Maturity maturity(
      @Nullable Integer steps, @Nullable Double years, Consumer<String> warnings) {
    if (steps != null) {
      return years == null ? Maturity.ofSteps(steps) : new Maturity(steps, years);
    }
    if (years == null) {
      throw new InvalidInputException("Give the maturity as --steps N or --years T.");
    }
    return inYears(years, warnings);
  }

  /** A maturity in years, with a warning if it is not a whole number of steps. */
  static Maturity inYears(double years, Consumer<String> warnings) {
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
