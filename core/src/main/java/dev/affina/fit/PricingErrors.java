package dev.affina.fit;

import dev.affina.internal.Text;
import dev.affina.internal.TextTable;
import dev.affina.option.OptionType;
import dev.affina.option.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How far a model's implied volatilities are from the market's. */
public final class PricingErrors {

  private static final double[] MONEYNESS = {0.8, 0.9, 1.02, 1.2};
  private static final double[] DAYS = {14, 50, 150, 365};

  private final List<Quote> quotes;
  private final double[] market;
  private final double[] model;
  private final double[] modelPrices;
  private final int unpriced;

  /** The quotes in a range of moneyness or maturity, and their IVRMSE. */
  public record Bucket(String range, int quotes, double ivrmse) {}

  /**
   * Collects the implied volatilities of some quotes.
   *
   * @param unpriced how many of them the model refused, or priced too low to resolve
   */
  public PricingErrors(
      List<Quote> quotes, double[] market, double[] model, int unpriced, double[] modelPrices) {
    this.modelPrices = modelPrices.clone();
    this.quotes = List.copyOf(quotes);
    this.market = market.clone();
    this.model = model.clone();
    this.unpriced = unpriced;
  }

  public List<Quote> quotes() {
    return quotes;
  }

  public double[] marketVolatilities() {
    return market.clone();
  }

  public double[] modelVolatilities() {
    return model.clone();
  }

  /** The number of quotes that the model refused or priced too low to resolve. They still count. */
  public int unpriced() {
    return unpriced;
  }

  public List<String> warnings() {
    return unpriced == 0
        ? List.of()
        : List.of(
            "The model gives no price, or one too small to resolve, for "
                + Text.count(unpriced, "quote")
                + "; the first kind counts with zero volatility, the second as the smallest price"
                + " that can be resolved.");
  }

  /** The errors overall and by range, as a table. */
  @Override
  public String toString() {
    TextTable table = new TextTable("llrr");
    table.add("", "", "quotes", "IVRMSE, %");
    BiConsumer<String, Bucket> row =
        (kind, bucket) ->
            table.add(
                kind,
                bucket.range(),
                Text.format("%,d", bucket.quotes()),
                Text.fixed(bucket.ivrmse(), 4));
    row.accept("all", bucket("", quote -> true));
    byMoneyness().forEach(bucket -> row.accept("strike / spot", bucket));
    byMaturity().forEach(bucket -> row.accept("days", bucket));
    return table.toString();
  }

  /** The root mean square error of implied volatility, in percentage points. */
  public double ivrmse() {
    return bucket("", quote -> true).ivrmse();
  }

  /** The mean of {@code |model − market| / market} in price, if there are options of that type. */
  public OptionalDouble meanRelativePriceError(OptionType type) {
    return IntStream.range(0, market.length)
        .filter(i -> quotes.get(i).option().type() == type)
        .mapToDouble(i -> Math.abs(modelPrices[i] / quotes.get(i).price().orElseThrow() - 1))
        .average();
  }

  /** By strike over spot, split at 0.8, 0.9, 1.02 and 1.2. Empty ranges are left out. */
  public List<Bucket> byMoneyness() {
    return buckets(MONEYNESS, quote -> quote.option().strike() / quote.market().spot());
  }

  /** By calendar days to expiry, split at 14, 50, 150 and 365. Empty ranges are left out. */
  public List<Bucket> byMaturity() {
    return buckets(DAYS, quote -> quote.option().maturity().days());
  }

  /** Each range includes its upper edge, and the first one its lower edge too. */
  private List<Bucket> buckets(double[] edges, ToDoubleFunction<Quote> measure) {
    int last = edges.length - 1;
    List<Bucket> buckets = new ArrayList<>();
    buckets.add(
        bucket("below " + Text.number(edges[0]), quote -> measure.applyAsDouble(quote) < edges[0]));
    for (int i = 0; i < last; i++) {
      double lower = i == 0 ? Math.nextDown(edges[0]) : edges[i];
      double upper = edges[i + 1];
      buckets.add(
          bucket(
              Text.number(edges[i]) + " to " + Text.number(upper),
              quote ->
                  measure.applyAsDouble(quote) > lower && measure.applyAsDouble(quote) <= upper));
    }
    buckets.add(
        bucket(
            "above " + Text.number(edges[last]),
            quote -> measure.applyAsDouble(quote) > edges[last]));
    return buckets.stream().filter(bucket -> bucket.quotes() > 0).toList();
  }

  private Bucket bucket(String range, Predicate<Quote> member) {
    var squares =
        IntStream.range(0, market.length)
            .filter(i -> member.test(quotes.get(i)))
            .mapToDouble(i -> Math.pow(market[i] - model[i], 2))
            .summaryStatistics();
    return new Bucket(range, (int) squares.getCount(), 100 * Math.sqrt(squares.getAverage()));
  }
}
