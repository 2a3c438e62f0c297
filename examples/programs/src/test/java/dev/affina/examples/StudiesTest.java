package dev.affina.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.affina.data.FuturesPanel;
import dev.affina.data.Returns;
import dev.affina.fit.FitOptions;
import dev.affina.option.European;
import dev.affina.option.Market;
import dev.affina.option.Maturity;
import dev.affina.option.OptionType;
import dev.affina.option.Quote;
import dev.affina.option.Valuation;
import dev.affina.testkit.internal.Subject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each program on files of simulated data. */
class StudiesTest {
  private static final String FIRST = "2013-01-01";

  @TempDir static Path folder;

  private static String prices;
  private static String rates;
  private static String options;
  private static List<Quote> quotes;

  @BeforeAll
  static void simulate() throws IOException {
    Subject source = subject("b-garch-dir");
    Returns returns = (Returns) source.data();
    List<LocalDate> dates = returns.dates();
    double[] closes = returns.values();
    Arrays.parallelPrefix(closes, Double::sum);
    double[] stepRates = returns.stepRates();
    prices =
        write(
            "prices",
            "date,close",
            IntStream.range(0, 1500).mapToObj(t -> dates.get(t) + "," + 100 * Math.exp(closes[t])));
    rates =
        write(
            "rates",
            "date,rate_decimal",
            IntStream.range(0, 1500).mapToObj(t -> dates.get(t) + "," + 252 * stepRates[t + 1]));
    quotes = new ArrayList<>();
    for (int t : List.of(1498, 1499)) {
      for (int steps : List.of(42, 189)) {
        for (int strike = 86; strike <= 114; strike += 4) {
          quotes.add(
              Quote.of(
                      new European(
                          strike < 100 ? OptionType.PUT : OptionType.CALL,
                          strike,
                          Maturity.ofSteps(steps)),
                      Market.of(100, 252 * stepRates[t + 1]))
                  .withDate(dates.get(t)));
        }
      }
    }
    options = options("options", source.truth.price(quotes, source.truth.filter(returns)));
  }

  @Test
  void positiveComponents() {
    String out = run(PositiveComponentsStudy::main, prices, rates, options, FIRST);
    assertThat(out).containsPattern("(?s)cjow .*op .*cpc +[0-9.]+ +0 ");
    assertThat(last(out, "cpc")).isLessThan(5);
  }

  @Test
  void dynamicRate() {
    String out = run(DynamicRateStudy::main, prices, rates, options, FIRST);
    assertThat(out).contains("kappa", "Likelihood ratio");
    assertThat(last(out, "b-garch-dir +IVRMSE")).isLessThan(5);
  }

  @Test
  void garchInMean() {
    String out = run(GarchInMeanStudy::main, prices, "0.03");
    assertThat(out).containsPattern("(?s)(Model \\d +[0-9.]+ \\+/-.*){3}");
    assertThat(last(out, "Black")).isPositive();
  }

  @Test
  void negativeRates() throws IOException {
    String out =
        run(NegativeRatesStudy::main, options("smiles", subject("hhw").truth.price(quotes)));
    assertThat(List.of(last(out, "heston"), last(out, "hhw"))).allMatch(ivrmse -> ivrmse < 0.1);
  }

  @Test
  void twoFactors() {
    String out = run(TwoFactorStudy::main, prices, "2014-08-01");
    assertThat(out)
        .containsPattern(
            "(?s)heston-nandi +\\d+ of +\\d+ .*garch-2f +\\d+ of +\\d+ .*log score.*quantile loss");
  }

  @Test
  void commodities() throws IOException {
    FuturesPanel panel = (FuturesPanel) subject("schwartz-2f").data();
    String futures = table("futures", "F", panel, FuturesPanel.Column::value);
    String days = table("days", "days", panel, (column, t) -> Math.round(365 * column.years(t)));
    String out = run(CommodityStudy::main, futures, days, "schwartz-1f", "schwartz-2f");
    assertThat(last(out, "schwartz-2f")).isLessThan(last(out, "schwartz-1f"));
  }

  private static Subject subject(String id) {
    return new Subject(id, Map.of(), values -> values, truth -> FitOptions.defaults());
  }

  private static String options(String name, List<Valuation> values) throws IOException {
    return write(
        name,
        "date,type,strike,steps,spot,rate,dividend,price",
        values.stream().map(StudiesTest::row));
  }

  private static String row(Valuation value) {
    Quote quote = value.quote();
    return Stream.of(
            quote.date().orElseThrow(),
            quote.option().type(),
            quote.option().strike(),
            quote.option().maturity().steps(),
            100,
            ((Market.Flat) quote.market()).rate(),
            0,
            value.price())
        .map(String::valueOf)
        .collect(Collectors.joining(","));
  }

  private static String table(
      String name,
      String stem,
      FuturesPanel panel,
      BiFunction<FuturesPanel.Column, Integer, Number> cell)
      throws IOException {
    return write(
        name,
        IntStream.rangeClosed(1, panel.contracts().size())
            .mapToObj(i -> "," + stem + i)
            .collect(Collectors.joining("", "date", "")),
        IntStream.range(0, panel.size())
            .mapToObj(
                t ->
                    panel.dates().get(t)
                        + panel.contracts().stream()
                            .map(column -> "," + cell.apply(column, t))
                            .collect(Collectors.joining())));
  }

  private static String write(String name, String header, Stream<String> rows) throws IOException {
    return Files.write(
            folder.resolve(name + ".csv"), Stream.concat(Stream.of(header), rows).toList())
        .toString();
  }

  private static String run(Consumer<String[]> program, String... arguments) {
    PrintStream before = System.out;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
    try {
      program.accept(arguments);
    } finally {
      System.setOut(before);
    }
    return out.toString(StandardCharsets.UTF_8);
  }

  /** The last number on the line that starts with a pattern. */
  private static double last(String out, String start) {
    Matcher line = Pattern.compile("(?m)^" + start + ".* (-?[0-9.]+)%?$").matcher(out);
    assertThat(line.find()).as(out).isTrue();
    return Double.parseDouble(line.group(1));
  }
}
