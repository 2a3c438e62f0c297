package dev.affina.batch;

import dev.affina.batch.internal.Tidy;
import dev.affina.chain.Chain;
import dev.affina.chain.Panel;
import dev.affina.data.Returns;
import dev.affina.error.AffinaException;
import dev.affina.error.InvalidInputException;
import dev.affina.formats.MarketData;
import dev.affina.formats.ReadOptions;
import dev.affina.formats.Reading;
import dev.affina.formats.internal.ChainRows;
import dev.affina.formats.internal.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How to turn files into the items of a batch. Immutable. */
public final class Input {

  private final ReadOptions options;
  private final boolean ofChains;

  /** The items of one file of a folder, given its symbol. */
  private final BiFunction<String, Path, List<Item>> single;

  /** The sources in one long file. */
  private final Function<Path, List<Supplier<List<Item>>>> several;

  private Input(
      ReadOptions options,
      boolean ofChains,
      BiFunction<String, Path, List<Item>> single,
      Function<Path, List<Supplier<List<Item>>>> several) {
    this.options = options;
    this.ofChains = ofChains;
    this.single = single;
    this.several = several;
  }

  public static Input prices() {
    return prices(ReadOptions.defaults(), returns -> returns);
  }

  /** {@code prepare} may select each series' dates, and give it rates. */
  public static Input prices(ReadOptions options, UnaryOperator<Returns> prepare) {
    return series(
        options,
        MarketData::readPrices,
        MarketData::readPricesBySymbol,
        prices -> prepare.apply(prices.logReturns()));
  }

  public static Input returns() {
    return returns(ReadOptions.defaults(), returns -> returns);
  }

  public static Input returns(ReadOptions options, UnaryOperator<Returns> prepare) {
    return series(options, MarketData::readReturns, MarketData::readReturnsBySymbol, prepare);
  }

  /**
   * An item for each symbol, or root, and quote date. Quotes with neither take their file's name.
   */
  public static Input options() {
    return options(ReadOptions.defaults(), (symbol, date) -> true, Chain::panel);
  }

  /**
   * The same, with overrides.
   *
   * @param wanted which symbols and dates to take; a chain without a date is always taken
   * @param prepare may give each chain its rates, and filter its quotes
   */
  public static Input options(
      ReadOptions options, BiPredicate<String, LocalDate> wanted, Function<Chain, Panel> prepare) {
    BiFunction<String, Path, List<Item>> single =
        (name, file) ->
            Table.read(file, options, ChainRows::of).stream()
                .map(
                    rows ->
                        new Item(
                            rows.symbol().isEmpty() ? name : rows.symbol(),
                            rows.date(),
                            () -> {
                              Reading<Chain> reading = rows.chain().get();
                              return new Item.Data(
                                  prepare.apply(reading.data()), reading.warnings());
                            }))
                .filter(item -> item.date.map(date -> wanted.test(item.symbol, date)).orElse(true))
                .toList();
    return new Input(
        options,
        true,
        single,
        file ->
            single.apply(symbolOf(file), file).stream()
                .<Supplier<List<Item>>>map(item -> () -> List.of(item))
                .toList());
  }

  /**
   * A folder with a file for each symbol, named after it, or one long file with a symbol column.
   */
  public Universe read(Path path) {
    if (!Files.isDirectory(path)) {
      return new Universe(several.apply(path));
    }
    List<Path> files = filesIn(path);
    Map<String, Long> uses =
        files.stream().collect(Collectors.groupingBy(Input::symbolOf, Collectors.counting()));
    return new Universe(
        files.stream()
            .map(
                file ->
                    source(
                        Objects.equals(uses.get(symbolOf(file)), 1L)
                            ? symbolOf(file)
                            : String.valueOf(file.getFileName()),
                        file))
            .toList());
  }

  /** One symbol's file. If it cannot be read, that is its outcome. */
  public Universe read(String symbol, Path file) {
    return new Universe(List.of(source(symbol, file)));
  }

  public ReadOptions readOptions() {
    return options;
  }

  public boolean readsChains() {
    return ofChains;
  }

  private Supplier<List<Item>> source(String symbol, Path file) {
    return () -> {
      try {
        return single.apply(symbol, file);
      } catch (AffinaException e) {
        return List.of(Item.failed(symbol, e));
      }
    };
  }

  private static <T> Input series(
      ReadOptions options,
      BiFunction<Path, ReadOptions, Reading<T>> one,
      BiFunction<Path, ReadOptions, Map<String, Supplier<Reading<T>>>> bySymbol,
      Function<T, Returns> prepare) {
    BiFunction<String, Supplier<Reading<T>>, List<Item>> item =
        (symbol, reader) ->
            List.of(
                new Item(
                    symbol,
                    Optional.empty(),
                    () -> {
                      Reading<T> reading = reader.get();
                      Returns returns = prepare.apply(reading.data());
                      List<LocalDate> dates = returns.dates();
                      return new Item.Data(
                          returns,
                          dates.isEmpty()
                              ? reading.warnings()
                              : reading.warnings(dates.get(0), dates.get(dates.size() - 1)));
                    }));
    return new Input(
        options,
        false,
        (symbol, file) -> item.apply(symbol, () -> one.apply(file, options)),
        file ->
            bySymbol.apply(file, options).entrySet().stream()
                .<Supplier<List<Item>>>map(
                    entry -> () -> item.apply(entry.getKey(), entry.getValue()))
                .toList());
  }

  private static List<Path> filesIn(Path folder) {
    try (Stream<Path> all = Files.list(folder)) {
      List<Path> files =
          all.filter(
                  file ->
                      !Files.isDirectory(file)
                          && !String.valueOf(file.getFileName()).startsWith("."))
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new InvalidInputException(
            "The folder " + folder + " holds no file; give one with a file for each series.");
      }
      return files;
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot list the folder " + folder + "; check its permissions.", e);
    }
  }

  /** BRK.B for BRK.B.csv.gz. */
  private static String symbolOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst(Tidy.EXTENSION, "");
  }
}
